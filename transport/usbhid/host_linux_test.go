package usbhid

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/transport"
)

// fakeSysfs lays out a module, a hub of the same vendor and a keyboard. The
// module's hidraw node is a FIFO, so what is written to it can be read back.
func fakeSysfs(t *testing.T) linuxHost {
	t.Helper()
	root := t.TempDir()
	must(t, os.Chmod(filepath.Dir(root), 0o755))
	h := linuxHost{usbBus: filepath.Join(root, "usb"), dev: filepath.Join(root, "dev")}
	for path, text := range map[string]string{
		"1-2/idVendor": "1008", "1-2/idProduct": "1015", "1-2/busnum": "1", "1-2/devnum": "12",
		"1-2/manufacturer": "Futaba", "1-2/product": "121X VFD DISPLAY",
		"1-2:1.0/bInterfaceClass": "03", "1-2:1.0/0003:1008:1015.0001/hidraw/hidraw3/dev": "247:3",
		"1-3/idVendor": "1008", "1-3:1.0/bInterfaceClass": "09",
		"1-3.1/idVendor": "1209", "1-3.1:1.0/bInterfaceClass": "03",
	} {
		must(t, os.MkdirAll(filepath.Dir(h.deviceDir(path)), 0o755))
		must(t, os.WriteFile(h.deviceDir(path), []byte(text+"\n"), 0o644))
	}
	must(t, os.MkdirAll(h.dev+"/bus/usb/001", 0o755))
	must(t, os.WriteFile(h.dev+"/bus/usb/001/012", nil, 0o444))
	must(t, unix.Mkfifo(h.dev+"/hidraw3", 0o600))
	return h
}

func TestListFromSysfs(t *testing.T) {
	got, err := list(fakeSysfs(t), VendorFutaba)
	if err != nil || !slices.Equal(got, []Info{gp1212}) {
		t.Errorf("got %#v, %v; want %#v", got, err, gp1212)
	}
	if got, err := list(linuxHost{usbBus: t.TempDir()}, VendorFutaba); len(got) > 0 || err != nil {
		t.Errorf("with no USB: %v, %v", got, err)
	}
}

func TestHidrawWritesAReportIDAndReadsNone(t *testing.T) {
	h := fakeSysfs(t)
	d, err := open(h, nil)
	must(t, err)
	defer d.Close()
	module, err := os.OpenFile(h.dev+"/hidraw3", os.O_RDWR, 0)
	must(t, err)
	defer module.Close()

	mustWrite(t, d, unhex("1B 6A 49 44"))
	wantReply(t, module, append([]byte{0}, padded("04 1B 6A 49 44")...))
	must(t, d.SetReadDeadline(time.Now()))
	wantError(t, readError(d), transport.ErrTimeout)
	_, err = module.Write(padded("07" + idReply))
	must(t, err)
	wantReply(t, d, unhex(idReply))
}

func TestAnOpenModuleIsRefusedToBothBackEnds(t *testing.T) {
	h := fakeSysfs(t)
	first, err := open(h, nil)
	must(t, err)
	for _, h.libusb = range []bool{true, false} {
		_, err = open(h, nil)
		wantError(t, err, transport.ErrInUse, "1008:1015 at 1-2")
	}
	must(t, first.Close())
	second, err := open(h, nil)
	must(t, err)
	must(t, second.Close())

	must(t, os.Symlink("../../drivers/usbfs", h.deviceDir("1-2:1.0/driver")))
	_, err = open(h, nil)
	wantError(t, err, transport.ErrInUse)
}

func TestPermissionErrorPointsToTheRule(t *testing.T) {
	const rule = "udev/70-futaba-vfd.rules"
	_, err := os.Stat("../../" + rule)
	must(t, err)
	defer unix.Umask(unix.Umask(0o022))
	h := fakeSysfs(t)
	must(t, os.Chmod(h.dev+"/hidraw3", 0))
	// Root gives up its file privileges on this thread, which ends with the test.
	runtime.LockOSThread()
	if os.Geteuid() == 0 {
		must(t, unix.Setfsuid(65534))
		defer unix.Setfsuid(0)
	}
	if _, err := os.Stat(h.dev); err != nil {
		t.Skipf("the temporary directory is for root only: %v", err)
	}
	for node, libusb := range map[string]bool{"/hidraw3": false, "/bus/usb/001/012": true} {
		h.libusb = libusb
		_, err := open(h, nil)
		wantError(t, err, transport.ErrPermission, node, rule)
	}
}

func TestMissingNodes(t *testing.T) {
	h := fakeSysfs(t)
	must(t, os.Remove(h.dev+"/hidraw3"))
	_, err := open(h, nil)
	wantError(t, err, transport.ErrNotFound, "hidraw3", "container")

	must(t, os.RemoveAll(h.deviceDir("1-2:1.0/0003:1008:1015.0001")))
	_, err = open(h, nil)
	wantError(t, err, transport.ErrNotFound, "detached")
	if asked, _ := os.ReadFile(h.usbBus + "/drivers_probe"); string(asked) != "1-2:1.0" {
		t.Errorf("asked the kernel to probe %q; want 1-2:1.0", asked)
	}
}
