package connect

import (
	"errors"
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/vfdtest"
)

// ErrAddress is an address that is wrong in itself, so that trying it again is
// of no use. No hardware was touched.
var ErrAddress = errors.New("invalid display address")

// Open opens the display at an address. The result is the model's own *Device,
// so a type assertion gives its typed methods, or [vfd.Graphic].
//
// A wrong address is [ErrAddress]. A port, device, bus or pin that is not there
// is transport.ErrNotFound; the other errors are those of the link and the
// driver. After an error nothing is left open.
func Open(address string) (vfd.Display, error) {
	d, _, err := OpenEmulated(address)
	return d, err
}

// OpenEmulated is [Open], and also returns the emulator if the link is sim. For
// any other link the emulator is nil. Each call makes a new one.
func OpenEmulated(address string) (vfd.Display, *vfdtest.Emulator, error) {
	t, err := parse(address)
	if err != nil {
		return nil, nil, err
	}
	return t.open()
}

// Info checks an address and returns what the display's Info would, without
// touching hardware. It suits live.Options.Info. Whether the device and the
// pins exist is left to [Open].
func Info(address string) (vfd.Info, error) {
	t, err := parse(address)
	if err != nil {
		return vfd.Info{}, err
	}
	// The driver alone knows which grid its options give.
	t.link, _ = t.model.link(simName)
	d, _, err := t.open()
	if err != nil {
		return vfd.Info{}, err
	}
	return d.Info(), d.Close()
}

// OpenFlash opens a GP1202B02C in its flash mode, sending nothing before the
// command that selects it. That has to be the module's first command after
// power-on: see [futaba1202.NewFlash]. The driver's options and the brightness
// are checked and have no effect. Any other model is [vfd.ErrUnsupported].
func OpenFlash(address string) (*futaba1202.Flash, error) {
	t, err := parse(address)
	if err != nil {
		return nil, err
	}
	if t.model.name != flashModeModel {
		return nil, fmt.Errorf("%s: %w: only %s has a flash mode; use Open", t.model.name, vfd.ErrUnsupported, flashModeModel)
	}
	p, err := t.openLink()
	if err != nil {
		return nil, err
	}
	flash, err := futaba1202.NewFlash(p.stream)
	if err != nil {
		p.abandon()
	}
	return flash, err
}

func (t *target) openLink() (port, error) {
	p, err := t.link.open(t.device)
	if err != nil {
		return port{}, fmt.Errorf("%s: %w", t.model.name, err)
	}
	return p, nil
}

func (t *target) open() (vfd.Display, *vfdtest.Emulator, error) {
	p, err := t.openLink()
	if err != nil {
		return nil, nil, err
	}
	d, err := t.model.open(p)
	if err == nil && t.brightness != fullBrightness {
		err = d.SetBrightness(t.brightness)
	}
	if err != nil {
		p.abandon()
		return nil, nil, err
	}
	return d, p.glass, nil
}
