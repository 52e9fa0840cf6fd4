package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/png"
	"os"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
)

// lastScreenTimeout covers opening a GP1212A02A on three wires at 9600 baud and painting it.
const lastScreenTimeout = 6 * time.Second

// info checks the address without touching the display.
func (t *tool) info() (vfd.Info, error) {
	if strings.TrimSpace(t.address) == "" {
		return vfd.Info{}, usagef(`no display is given; put -d ADDRESS before the command, or set VFD_DISPLAY ("vfd list" finds addresses, and samsung20l2:sim is an emulator)`)
	}
	info, err := connect.Info(t.address)
	if err == nil && t.png != "" && !t.emulated() {
		err = usagef("-png needs an emulator, since a module cannot be read back; use -d %s:sim", info.Model)
	}
	return info, err
}

// emulated reports whether a valid address has the link sim.
func (t *tool) emulated() bool {
	_, rest, _ := strings.Cut(t.address, ":")
	return strings.HasPrefix(strings.ToLower(strings.TrimSpace(rest)), "sim")
}

func (t *tool) open() (vfd.Display, error) {
	d, glass, err := connect.OpenEmulated(t.address)
	if err == nil {
		t.view.Attach(glass, d.Info())
	}
	return d, err
}

// withDisplay opens the display for the time of use. Closing can fail too: it
// waits for the last bytes.
func (t *tool) withDisplay(use func(vfd.Display) error) error {
	if _, err := t.info(); err != nil {
		return err
	}
	d, err := t.open()
	if err != nil {
		return err
	}
	return cmp.Or(use(d), d.Close())
}

// withLive is withDisplay for commands that outlast a pulled cable. It fails
// if the last screen was not delivered.
func (t *tool) withLive(opts live.Options, use func(*live.Display) error) (err error) {
	var opened vfd.Display
	if t.emulated() {
		// An emulator has to be there to be watched.
		if opened, err = t.open(); err != nil {
			return err
		}
		defer t.view.Watch()()
	}
	return t.keepAlive(opened, opts, use)
}

// keepAlive starts with the display that is opened already, if there is one.
func (t *tool) keepAlive(opened vfd.Display, opts live.Options, use func(*live.Display) error) error {
	opts.CloseTimeout, opts.OnStatus = lastScreenTimeout, t.statusNotes()
	d, err := live.New(func() (vfd.Display, error) {
		if first := opened; first != nil {
			opened = nil
			return first, nil
		}
		return t.open()
	}, &opts)
	if err != nil {
		return err
	}
	return errors.Join(use(d), d.Close())
}

// statusNotes returns a live.Options.OnStatus that tells the user of a loss and a return.
func (t *tool) statusNotes() func(live.Status) {
	offline := false
	return func(s live.Status) {
		switch {
		case s.Online && offline:
			t.notef("the display is online")
		case s.Err != nil && !errors.Is(s.Err, vfd.ErrClosed):
			t.notef("waiting for the display: %v", s.Err)
		}
		offline = !s.Online
	}
}

// finishGlass draws and saves what an emulator shows at the end.
func (t *tool) finishGlass() error {
	glass := t.view.Glass()
	t.reportViolations(glass)
	t.view.Draw()
	if t.png == "" {
		return nil
	}
	var file bytes.Buffer
	err := png.Encode(&file, glass.Image())
	if err == nil {
		err = os.WriteFile(t.png, file.Bytes(), 0o666)
	}
	if err != nil {
		return fmt.Errorf("saving the screen: %w", err)
	}
	return nil
}

func (t *tool) reportViolations(glass *vfdtest.Emulator) {
	for _, v := range glass.Violations() {
		t.notef("violation: %s", v)
	}
	glass.ClearViolations()
}

// sleepUntil returns ctx's error if that ends first, or has ended.
func sleepUntil(ctx context.Context, when time.Time) error {
	select {
	case <-time.After(time.Until(when)):
	case <-ctx.Done():
	}
	return ctx.Err()
}
