package connect

import (
	"fmt"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/usbhid"
	"github.com/vfd/vfd/vfdtest"
)

// link is one way to reach one model.
type link struct {
	name          string
	deviceExample string // empty if the link takes no device
	needsDevice   bool
	options       []option
	// checkDevice judges how the device is written, without hardware. It may be nil.
	checkDevice func(device string) error
	// check judges the options together, without hardware. It may be nil.
	check func() error
	open  func(device string) (port, error)
	// plug takes the place of open for an emulator. It heeds the options that
	// change what the module receives, or when.
	plug func(*vfdtest.Emulator) port
	// usb is how the model is known among USB devices, on a hid link.
	usb *usbhid.Options
}

// port is an open link: a stream or a bus.
type port struct {
	stream transport.Stream
	bus    transport.Bus
	glass  *vfdtest.Emulator
}

// abandon closes a port after an error, which says more than one from closing would.
func (p port) abandon() {
	if p.bus != nil {
		_ = p.bus.Close()
		return
	}
	_ = p.stream.Close()
}

// wire is what the address says that one pin of the module is joined to.
type wire struct {
	role string // the option, or the data pin
	name string // as it was typed
	real string // the same for every name of one pin
}

func checkDistinct(wires []wire) error {
	seen := map[string]wire{}
	for _, w := range wires {
		first, twice := seen[w.real]
		switch {
		case !twice:
			seen[w.real] = w
		case first.name == w.name:
			return fmt.Errorf("pin %s is named twice, for %s and for %s; each needs its own", w.name, first.role, w.role)
		default:
			return fmt.Errorf("pin %s is named twice, as %s for %s and as %s for %s; each needs its own", w.real, first.name, first.role, w.name, w.role)
		}
	}
	return nil
}

// dataRole names data pin i of a bus. A 4-bit bus has the upper four.
func dataRole(i, width int) string { return fmt.Sprintf("data (DB%d)", 8-width+i) }
