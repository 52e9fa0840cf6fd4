package connect

import (
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

// OpenOn is [Open] with an emulator in place of the hardware, so that a test can
// use the shop's own address. The emulator outlives the display: it can be
// unplugged, and opened again by live.New.
//
// Whatever link the address names, the driver gets the emulator's connector of
// that kind, and no device, pin or host is touched. For uart and tcp it is a
// [vfdtest.Wire] at the address's baud rate. The option glass has no effect;
// give the emulator its own options.
//
// An address of another model is [ErrAddress]. While the emulator is unplugged
// the error is transport.ErrNotFound.
func OpenOn(glass *vfdtest.Emulator, address string) (vfd.Display, error) {
	t, err := parse(address)
	switch {
	case err != nil:
		return nil, err
	case glass == nil:
		return nil, fmt.Errorf("%s: %w: the emulator is nil; make one with vfdtest.New", t.model.name, transport.ErrConfig)
	case glass.Model() != t.model.name:
		return nil, fmt.Errorf("%w %#q: the emulator's model is %s", ErrAddress, address, glass.Model())
	}
	t.link.open = func(string) (port, error) {
		if !glass.Plugged() {
			return port{}, fmt.Errorf("the emulator is unplugged: %w", transport.ErrNotFound)
		}
		return t.link.plug(glass), nil
	}
	d, _, err := t.open()
	return d, err
}
