package usbhid

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf16"

	"github.com/vfd/vfd/transport"
)

func onWindows(t *testing.T, test func(t *testing.T, f *fakeWin32, d *Device)) {
	synctest.Test(t, func(t *testing.T) {
		f := newFakeWin32(t)
		d := f.mustOpen()
		test(t, f, d)
		must(t, d.Close())
		f.wantReleased()
	})
}

func send(d *Device, command string) error {
	_, err := d.Write(unhex(command))
	return err
}

func receive(d *Device, timeout time.Duration) ([]byte, error) {
	reply := make([]byte, 128)
	_ = d.SetReadDeadline(time.Now().Add(timeout))
	n, err := d.Read(reply)
	return reply[:n], err
}

func withID(report []byte) []byte { return append([]byte{0}, report...) }

func wantDelivered(t *testing.T, f *fakeWin32, reports ...string) {
	t.Helper()
	if !slices.EqualFunc(f.write.delivered, reports, func(got []byte, want string) bool { return bytes.Equal(got, withID(padded(want))) }) {
		t.Errorf("delivered % X; want %q, each after the id 00", f.write.delivered, reports)
	}
}

func wantTook(t *testing.T, start time.Time, least, most time.Duration) {
	t.Helper()
	if took := time.Since(start); took < least || took > most {
		t.Errorf("took %v on the fake clock; want %v to %v", took, least, most)
	}
}

func TestWindowsListsOneVendorAndDisturbsNoOther(t *testing.T) {
	const (
		scanner = `\\?\hid#vid_05e0&pid_1200#1`
		locked  = `\\?\HID#VID_1008&PID_10AB&MI_00#2`
		leaving = `\\?\hid#vid_1008&pid_1013#3`
		virtual = `\\?\hid#remote&col01#4`
		touch   = `\\?\hid#touch&col01#5`
	)
	f := newFakeWin32(t)
	f.devices[scanner], f.devices[locked], f.devices[leaving] = Info{VendorID: 0x05E0}, gp1212, gp1212
	f.devices[virtual], f.devices[touch] = gp1212, Info{VendorID: 0x04F3}
	f.describeErr = map[string]error{locked: errorSharingViolation, leaving: errorFileNotFound}
	got, err := list(win32Host{f}, VendorFutaba)
	must(t, err)
	want := []Info{{VendorID: 0x1008, ProductID: 0x10AB}, gp1212, gp1212}
	want[0].Path, want[1].Path, want[2].Path = locked, virtual, gp1212Path
	if !slices.Equal(got, want) || slices.Contains(f.described, scanner) {
		t.Errorf("got %+v\nwant %+v\nafter asking %q", got, want, f.described)
	}
}

func TestWindowsOpensExclusively(t *testing.T) {
	for _, heldBySystem := range []bool{false, true} {
		f := newFakeWin32(t)
		if heldBySystem {
			f.openErr = map[bool]error{false: errorSharingViolation}
		}
		d := f.mustOpen()
		_, err := open(win32Host{f}, nil)
		wantError(t, err, transport.ErrInUse, "close the program")
		if f.shared != heldBySystem {
			t.Errorf("held by the system: %v; shared: %v", heldBySystem, f.shared)
		}
		must(t, d.Close())
		must(t, f.mustOpen().Close())
		f.wantReleased()
	}
}

func TestWindowsSaysWhyAModuleDoesNotOpen(t *testing.T) {
	for _, c := range []struct {
		code     error
		sentinel error
		advice   string
	}{
		{syscall.Errno(32), transport.ErrInUse, "close the program"},
		{syscall.Errno(5), transport.ErrPermission, "device-control policy"},
		{syscall.Errno(2), transport.ErrNotFound, "cable"},
		{nil, transport.ErrConfig, "64 bytes in and 8 out"},
	} {
		f := newFakeWin32(t)
		f.openErr, f.output = map[bool]error{false: c.code, true: c.code}, 9
		_, err := open(win32Host{f}, nil)
		wantError(t, err, c.sentinel, "hid 1008:1015", c.advice)
		f.wantReleased()
	}
}

func TestWindowsGetsOneReportIDAndWholeReports(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		must(t, send(d, "1B 5C 42 31 00 00 00 08")) // which ends at once
		f.write.holds = true
		time.AfterFunc(4*time.Second, func() { f.write.end(nil, nil) })
		must(t, send(d, "1B 4A 43 44"))
		wantDelivered(t, f, "08 1B 5C 42 31 00 00 00 08", "04 1B 4A 43 44")
	})
}

func TestWindowsCancelsAReportThatIsNotTaken(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		f.write.holds = true
		start := time.Now()
		wantError(t, send(d, "01"), transport.ErrTimeout, "unplug")
		wantTook(t, start, 5*time.Second, 5100*time.Millisecond)

		f.write.onCancel = func() { f.write.end(nil, nil) } // too late to cancel
		must(t, send(d, "02"))
		f.write.holds = false
		must(t, send(d, "03"))
		wantDelivered(t, f, "01 02", "01 03")
	})
}

func TestWindowsLeavesAHungDriverItsBuffers(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		f.write.holds, f.write.onCancel, f.read.onCancel = true, func() {}, func() {}
		start := time.Now()
		wantError(t, send(d, "01"), transport.ErrTimeout)
		wantError(t, send(d, "02"), transport.ErrTimeout)
		f.write.end(nil, errorOperationAborted)
		f.write.holds = false
		must(t, send(d, "03"))
		wantDelivered(t, f, "01 03")

		_, err := receive(d, 0)
		wantError(t, err, transport.ErrTimeout)
		must(t, d.Close())
		wantTook(t, start, 8*time.Second, 8100*time.Millisecond)
	})
}

func TestWindowsKeepsAReplyThatComesBetweenReads(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		start := time.Now()
		_, err := receive(d, time.Second)
		wantError(t, err, transport.ErrTimeout)
		wantTook(t, start, time.Second, 1001*time.Millisecond)

		long := pattern(70)
		f.read.end(withID(padded("40", long[:63]...)), nil)
		time.AfterFunc(5*time.Millisecond, func() { f.read.end(nil, errorOperationAborted) })
		time.AfterFunc(50*time.Millisecond, func() { f.read.end(withID(padded("07", long[63:]...)), nil) })
		if reply, err := receive(d, time.Second); err != nil || !bytes.Equal(reply, long) || f.read.cancels > 0 {
			t.Errorf("read % X, %v, with %d cancels", reply, err, f.read.cancels)
		}
	})
}

func TestWindowsReportsAnUnplug(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		f.write.holds = true
		time.AfterFunc(time.Second, func() { f.write.end(nil, syscall.Errno(31)) })
		wantError(t, send(d, "01"), transport.ErrNotFound, "cable")
		time.AfterFunc(time.Second, func() { f.read.end(nil, errorDeviceNotConnected) })
		_, err := receive(d, time.Minute)
		wantError(t, err, transport.ErrNotFound, "cable")

		f.write.startErr, f.read.startErr = errorDeviceNotConnected, errorDeviceNotConnected
		wantError(t, send(d, "01"), transport.ErrNotFound)
		_, err = receive(d, 0)
		wantError(t, err, transport.ErrNotFound)
	})
}

func TestWindowsCloseCancelsBothDirections(t *testing.T) {
	onWindows(t, func(t *testing.T, f *fakeWin32, d *Device) {
		f.write.holds = true
		results := make(chan error)
		go func() { results <- send(d, "01") }()
		go func() {
			_, err := receive(d, time.Hour)
			results <- err
		}()
		time.Sleep(time.Second)
		start := time.Now()
		must(t, errors.Join(d.Close(), d.Close()))
		wantTook(t, start, 0, 50*time.Millisecond)
		wantError(t, <-results, transport.ErrClosed)
		wantError(t, <-results, transport.ErrClosed)
		if !f.read.freed || !f.write.freed {
			t.Error("a transfer is still pending")
		}
	})
}

func TestUSBStringsAreOfferedNoMoreThanUSBAllows(t *testing.T) {
	for _, name := range []string{"GP1202B02C", "双葉電子", strings.Repeat("x", 126), ""} {
		got := readUSBString(func(text []uint16) error {
			if len(text) > 126 {
				copy(text, []uint16{0x0409, 0x0409})
				return nil
			}
			copy(text, utf16.Encode([]rune(name+"\x00left over")))
			return nil
		})
		if got != name {
			t.Errorf("read %q; want %q", got, name)
		}
	}
}
