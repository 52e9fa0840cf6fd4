package connect

import (
	"strconv"
	"strings"

	"github.com/vfd/vfd/transport/usbhid"
)

func hidLink(o usbhid.Options) link {
	return link{
		name: "hid", deviceExample: "1-2", usb: &o,
		options: []option{
			usbID("vid", func(id uint16) { o.VendorID = id }),
			usbID("pid", func(id uint16) { o.ProductIDs, o.Product = []uint16{id}, "" }),
			boolean("continue3f", &o.Continue3F),
		},
		open: func(device string) (port, error) {
			o.Path = device
			d, err := usbhid.Open(&o)
			return port{stream: d}, err
		},
		plug: simHID(&o.Continue3F),
	}
}

// usbID reads hexadecimal even without 0x, as lsusb prints it. Trying decimal
// as well would not be safe: Futaba's 1008 is then another maker's 03f0.
func usbID(name string, set func(uint16)) option {
	return option{name: name, takes: "0001 to ffff, in hexadecimal as lsusb prints it", set: func(value string) error {
		id, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(value), "0x"), 16, 16)
		if err != nil || id == 0 {
			return errValue
		}
		set(uint16(id))
		return nil
	}}
}
