package main

import (
	"bytes"
	"fmt"
	"image"
	"io/fs"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
)

// result is the totals for one workload on one link.
type result struct {
	link
	workload                     string
	screens, full, ours, changed int
	peers                        []int
}

func measureAll(dir fs.FS, links []link) ([]result, error) {
	var results []result
	for _, l := range links {
		workloads := textWorkloads
		if l.rect != nil {
			workloads = graphicWorkloads
		}
		for _, workload := range workloads {
			r := result{link: l, workload: workload}
			if err := r.measure(dir); err != nil {
				return nil, fmt.Errorf("%s, %s: %w", l.name, workload, err)
			}
			results = append(results, r)
		}
	}
	return results, nil
}

// measure plays the workload from a blank screen, and checks every screen on the glass.
func (r *result) measure(dir fs.FS) error {
	glass := r.emulator(nil)
	meter := &cable{glass: glass}
	d, err := r.open(meter)
	if err != nil {
		return err
	}
	defer d.Close()
	if err := d.Clear(); err != nil {
		return err
	}
	startUp := meter.Cost()
	if g, ok := d.(vfd.Graphic); ok {
		err = r.playFrames(dir, g, glass)
	} else {
		err = r.playScreens(dir, d, glass)
	}
	r.ours = meter.Cost() - startUp
	if violations := glass.Violations(); err == nil && len(violations) > 0 {
		return fmt.Errorf("violations: %q", violations)
	}
	return err
}

func (r *result) playScreens(dir fs.FS, d vfd.Display, glass *vfdtest.Emulator) error {
	screens, err := readScreens(dir, r.workload, d.Info())
	if err != nil {
		return err
	}
	blank := strings.Repeat(" ", d.Info().Cols)
	before := []string{blank, blank}
	r.screens, r.peers = len(screens), make([]int, 1)
	for _, rows := range screens {
		if err := d.Show(rows...); err != nil {
			return err
		}
		if !glass.Shows(rows...) {
			return fmt.Errorf("the glass shows %q, not %q", glass.Lines(), rows)
		}
		for i, row := range rows {
			r.full += r.move + r.cell*len(row)
			r.changed += r.cell * differing(before[i], row)
			if cells := r.lcdproc(before[i], row); cells > 0 {
				r.peers[0] += r.move + r.cell*cells
			}
		}
		before = rows
	}
	return nil
}

func (r *result) playFrames(dir fs.FS, g vfd.Graphic, glass *vfdtest.Emulator) error {
	frames, err := readFrames(dir, r.workload, g.Info())
	if err != nil {
		return err
	}
	before := frameOf(image.NewGray(g.Bounds()))
	r.screens, r.peers = len(frames), make([]int, 2)
	for i, dots := range frames {
		if err := g.Draw(g.Bounds(), dots, image.Point{}); err != nil {
			return err
		}
		after := frameOf(dots)
		want := after.bytes
		if r.loses0F {
			want = bytes.ReplaceAll(want, []byte{0x0F}, []byte{0x0E})
		}
		if !bytes.Equal(frameOf(glass.Dots()).bytes, want) {
			return fmt.Errorf("frame %d is wrong on the glass", i)
		}
		r.full += r.rect(after.size.X, after.size.Y)
		r.changed += r.bare(differing(before.bytes, after.bytes))
		for n := range r.peers {
			r.peers[n] += boxes(before, after, n+1, r.rect)
		}
		before = after
	}
	return nil
}
