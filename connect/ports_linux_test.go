package connect_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

// serialPort returns an awkward name for a pseudo-terminal with glass at its other end.
func serialPort(t *testing.T, glass *vfdtest.Emulator) (name string, module *os.File) {
	module, host, err := pty.Open()
	must(t, err)
	t.Cleanup(func() {
		host.Close()
		module.Close()
	})
	glass.ReplyTo(module)
	go module.WriteTo(glass)
	name = filepath.Join(t.TempDir(), `pci-0:1.0 a\b`)
	must(t, os.Symlink(host.Name(), name))
	return name, module
}

func TestSerialSettingsReachThePort(t *testing.T) {
	// A pseudo-terminal drops PARENB, but keeps PARODD.
	const mask = unix.CBAUD | unix.CRTSCTS | unix.PARODD
	for _, c := range []struct {
		model, query string
		emulate      func(*vfdtest.Options) *vfdtest.Emulator
		want         uint32
	}{
		{"samsung20l2", "", vfdtest.NewSamsung20L2, unix.B9600},
		{"samsung20l2", "?baud=115200&parity=odd", vfdtest.NewSamsung20L2, unix.B115200 | unix.PARODD},
		{"samsung160s", "?baud=19200&flow=rtscts", vfdtest.NewSamsung160S, unix.B19200 | unix.CRTSCTS},
		{"futaba1212", "", vfdtest.NewFutaba1212, unix.B9600 | unix.CRTSCTS},
		{"futaba1212", "?flow=none&baud=38400", vfdtest.NewFutaba1212, unix.B38400},
	} {
		name, module := serialPort(t, c.emulate(nil))
		open(t, c.model+":uart:"+name+c.query)
		settings, err := unix.IoctlGetTermios(int(module.Fd()), unix.TCGETS)
		must(t, err)
		if got := settings.Cflag & mask; got != c.want {
			t.Errorf("%s%s: flags %#o, want %#o", c.model, c.query, got, c.want)
		}
	}
}

func TestMissingSerialPort(t *testing.T) {
	name := filepath.Join(t.TempDir(), "ttyUSB0")
	d, err := connect.Open("samsung20l2:uart:" + name)
	if d != nil {
		t.Errorf("the display is %#v, want a plain nil", d)
	}
	checkError(t, err, transport.ErrNotFound, "samsung20l2", name)
}

// The path is no USB port, so nothing is opened even where a module is attached.
func TestWhatHIDAddressesLookFor(t *testing.T) {
	for address, want := range map[string]string{
		"futaba1212:hid:none":                   "vendor id 1008, product id 1015 or 1013, path none",
		"futaba1202:hid:none":                   `vendor id 1008, "GP1202B02C" in its name, path none`,
		"futaba1202:hid:none?pid=1234":          "vendor id 1008, product id 1234, path none",
		"futaba1212:hid:none?vid=0x0EFF&pid=1a": "vendor id 0eff, product id 001a, path none",
	} {
		_, err := connect.Open(address)
		checkError(t, err, transport.ErrNotFound, want)
	}
}
