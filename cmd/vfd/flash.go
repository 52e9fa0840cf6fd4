package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"strconv"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/picture"
)

var flashCommand = command{
	name: "flash", args: "[FLAGS] FILE... | -show VALUE",
	summary: "store pictures in a Futaba module, or show a stored one",
	details: `Fits each FILE to the screen as "image" does, stores them in the module's flash
and shows the first. For each it prints the VALUE for -show, and the value for
ShowPicture in a Go program.

futaba1212  replaces all that one sector holds, with up to 32 pictures.
futaba1202  replaces all pictures, with up to 204. Unplug the module and plug it
            in again first: it takes this only as its first command.`,
	define: func(t *tool, flags *flag.FlagSet) action {
		job := flashJob{tool: t, fit: fitFlags(flags)}
		flags.Func("sector", "the `NUMBER` of a futaba1212's sector, 1 (the default) to 4", func(value string) (err error) {
			if job.sector, err = strconv.Atoi(value); err != nil || job.sector < 1 || job.sector > 4 {
				return errors.New("use 1, 2, 3 or 4")
			}
			return nil
		})
		flags.Var(&job.show, "show", "show the stored picture with this `VALUE`, and store nothing")
		return job.run
	},
}

// stored is a picture in either module's flash. bank is its sector or block.
type stored struct{ bank, offset, width, height int }

func (s stored) String() string {
	return fmt.Sprintf("%d:%d:%dx%d", s.bank, s.offset, s.width, s.height)
}

func (s *stored) Set(value string) error {
	if _, err := fmt.Sscanf(value, "%d:%d:%dx%d", &s.bank, &s.offset, &s.width, &s.height); err != nil || s.String() != value || s.width < 1 {
		return errors.New("use a value that flash printed, such as 1:0:256x64")
	}
	return nil
}

func from1212(p futaba1212.Picture) stored { return stored{p.Sector, p.Offset, p.Width, p.Height} }
func from1202(p futaba1202.Picture) stored { return stored{p.Block, p.Offset, p.Width, p.Height} }

func (s stored) show(d vfd.Display) error {
	if err := d.Clear(); err != nil {
		return err
	}
	if module, ok := d.(*futaba1212.Device); ok {
		return module.ShowPicture(image.Point{}, futaba1212.Picture{Sector: s.bank, Offset: s.offset, Width: s.width, Height: s.height})
	}
	return d.(*futaba1202.Device).ShowPicture(image.Point{}, futaba1202.Picture{Block: s.bank, Offset: s.offset, Width: s.width, Height: s.height})
}

type flashJob struct {
	*tool
	fit    *picture.FitOptions
	sector int // 0 unless it is given
	show   stored

	names  []string
	images []image.Image
}

func (j *flashJob) run(ctx context.Context, names []string) error {
	showOnly := j.show != stored{}
	switch {
	case showOnly && (len(names) > 0 || j.sector != 0 || *j.fit != picture.FitOptions{}):
		return usagef("-show takes no file and no other flag")
	case !showOnly && len(names) == 0:
		return usagef("give the picture files to store, or -show VALUE")
	}
	info, err := j.info()
	if err != nil {
		return err
	}
	store := map[string]func(context.Context) error{"futaba1212": j.store1212, "futaba1202": j.store1202}[info.Model]
	j.view.ShowDots()
	switch {
	case store == nil:
		return fmt.Errorf("the %s (%s) has no flash; only futaba1202 and futaba1212 do", info.PartNumber, info.Model)
	case info.Model == "futaba1202" && j.sector != 0:
		return usagef("futaba1202 has no sectors to choose from; leave out -sector")
	case showOnly:
		if j.emulated() {
			j.notef("an emulator's flash starts erased in each run")
		}
		return j.withDisplay(j.show.show)
	}

	for _, name := range names {
		a, err := j.load(ctx, name, info, j.fit)
		if err != nil {
			return err
		}
		if len(a.frames) > 1 {
			j.notef("%s is animated; only its first frame is stored", name)
		}
		j.names, j.images = append(j.names, name), append(j.images, a.frames[0])
	}
	if err = store(ctx); errors.Is(err, context.Canceled) {
		return errors.New("interrupted, so the flash may be incomplete; unplug the module, plug it in again and store the pictures again")
	}
	return err
}

func (j *flashJob) store1212(ctx context.Context) error {
	return j.withDisplay(func(d vfd.Display) error {
		bar := newProgressBar(j.stderr)
		pictures, err := d.(*futaba1212.Device).StorePictures(ctx, cmp.Or(j.sector, 1), j.images, bar.set)
		bar.end()
		if err != nil {
			return err
		}
		return printStored(j, pictures, from1212).show(d)
	})
}

func (j *flashJob) store1202(ctx context.Context) error {
	if j.emulated() {
		// OpenFlash would keep its emulator to itself, and the pictures with it.
		return j.withDisplay(func(d vfd.Display) error {
			glass := j.view.Glass()
			glass.PowerCycle()
			first, err := j.program1202(ctx, func() (*futaba1202.Flash, error) { return futaba1202.NewFlash(glass.HID()) })
			if err != nil {
				return err
			}
			return cmp.Or(d.Refresh(), first.show(d))
		})
	}
	j.notef("this works only as the module's first command after power-on; if the picture does not appear, replug it and try again")
	first, err := j.program1202(ctx, func() (*futaba1202.Flash, error) { return connect.OpenFlash(j.address) })
	if err != nil {
		return err
	}
	if err := j.withDisplay(first.show); err != nil {
		return fmt.Errorf("the pictures were sent, but the first cannot be shown; try \"flash -show %v\": %w", first, err)
	}
	return nil
}

func (j *flashJob) program1202(ctx context.Context, open func() (*futaba1202.Flash, error)) (first stored, err error) {
	flash, err := open()
	if err != nil {
		return stored{}, err
	}
	bar := newProgressBar(j.stderr)
	pictures, err := flash.StorePictures(ctx, j.images, bar.set)
	bar.end()
	if err := cmp.Or(err, flash.Close()); err != nil {
		return stored{}, err
	}
	return printStored(j, pictures, from1202), nil
}

// printStored prints each picture's value for -show and for Go, and returns the first.
func printStored[Picture futaba1212.Picture | futaba1202.Picture](j *flashJob, pictures []Picture, value func(Picture) stored) stored {
	table := newTable(j.stdout)
	for i, p := range pictures {
		fmt.Fprintf(table, "%s\tflash -show %v\t%#v\n", j.names[i], value(p), p)
	}
	table.Flush()
	return value(pictures[0])
}
