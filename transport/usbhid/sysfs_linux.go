package usbhid

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// list reads sysfs for both back ends. hidapi would have to open each device
// for its strings, and gives none without permission or glibc's gconv modules.
func (h linuxHost) list(vendorID uint16) ([]Info, error) {
	entries, err := os.ReadDir(h.deviceDir(""))
	if err != nil && !errors.Is(err, fs.ErrNotExist) { // a machine may have no USB
		return nil, fmt.Errorf("listing USB devices: %w", err)
	}
	var infos []Info
	for _, entry := range entries {
		port := entry.Name()
		if h.number(port, "idVendor", 16) != vendorID || h.hidInterface(port) == "" {
			continue
		}
		infos = append(infos, Info{
			VendorID: vendorID, ProductID: h.number(port, "idProduct", 16),
			Manufacturer: h.attribute(port, "manufacturer"), Product: h.attribute(port, "product"), Path: port,
		})
	}
	return infos, nil
}

// deviceDir is the directory of a port ("1-2") or an interface ("1-2:1.0").
func (h linuxHost) deviceDir(name string) string { return filepath.Join(h.usbBus, "devices", name) }

// attribute is empty if the device has none, or has just been unplugged.
func (h linuxHost) attribute(name, attribute string) string {
	text, _ := os.ReadFile(filepath.Join(h.deviceDir(name), attribute))
	return strings.TrimSpace(string(text))
}

func (h linuxHost) number(name, attribute string, base int) uint16 {
	n, _ := strconv.ParseUint(h.attribute(name, attribute), base, 16)
	return uint16(n)
}

// hidInterface names the first HID interface at a port, or is empty.
func (h linuxHost) hidInterface(port string) string {
	const classHID = 3
	dirs, _ := filepath.Glob(h.deviceDir(port + ":*"))
	for _, dir := range dirs {
		if name := filepath.Base(dir); h.number(name, "bInterfaceClass", 16) == classHID {
			return name
		}
	}
	return ""
}

// driver names the kernel driver that has an interface, or is empty.
func (h linuxHost) driver(iface string) string {
	target, err := os.Readlink(filepath.Join(h.deviceDir(iface), "driver"))
	if err != nil {
		return ""
	}
	return filepath.Base(target)
}

func (h linuxHost) usbNode(port string) string {
	return fmt.Sprintf("%s/bus/usb/%03d/%03d", h.dev, h.number(port, "busnum", 10), h.number(port, "devnum", 10))
}

// hidrawNode is empty if the kernel has made none.
func (h linuxHost) hidrawNode(iface string) string {
	dirs, _ := filepath.Glob(filepath.Join(h.deviceDir(iface), "*:*", "hidraw", "hidraw*"))
	if len(dirs) == 0 {
		return ""
	}
	return filepath.Join(h.dev, filepath.Base(dirs[0]))
}
