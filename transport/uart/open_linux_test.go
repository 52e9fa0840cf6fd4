package uart

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/transport"
)

func TestOpenNamesWhatIsWrongWithAPath(t *testing.T) {
	dir := t.TempDir()
	file := filepath.Join(dir, "notes.txt")
	must(t, os.WriteFile(file, nil, 0o600))
	for _, name := range []string{dir, file, os.DevNull, "a\x00b"} {
		_, err := Open(name, nil)
		wantError(t, err, transport.ErrConfig, name, "not a serial port")
	}
	for _, name := range []string{filepath.Join(dir, "ttyUSB0"), filepath.Join(file, "ttyUSB0")} {
		_, err := Open(name, nil)
		wantError(t, err, transport.ErrNotFound, name, "plug")
	}
}

func TestForbiddenPort(t *testing.T) {
	_, terminal := newPTY(t)
	must(t, terminal.Chmod(0))
	// Root gives up its file privileges on this thread, which ends with the test.
	runtime.LockOSThread()
	if os.Geteuid() == 0 {
		must(t, unix.Setfsuid(65534))
		defer unix.Setfsuid(0)
	}
	_, err := Open(terminal.Name(), nil)
	wantError(t, err, transport.ErrPermission, "dialout")
}

func TestBusyPortIsLeftUntouched(t *testing.T) {
	_, terminal := newPTY(t)
	alias := filepath.Join(t.TempDir(), "by-id")
	must(t, os.Symlink(terminal.Name(), alias))
	first := mustOpen(t, terminal.Name(), &Options{Baud: 19200, FlowControl: true})
	before := *termios(t, terminal)

	_, err := Open(alias, nil)
	wantError(t, err, transport.ErrInUse, "close the program")
	if after := *termios(t, terminal); after != before {
		t.Errorf("settings changed from %+v to %+v", before, after)
	}
	must(t, first.Close())
	mustOpen(t, alias, nil)
}

func TestAnotherProgramsExclusiveModeIsHonoured(t *testing.T) {
	_, terminal := newPTY(t)
	must(t, unix.IoctlSetInt(int(terminal.Fd()), unix.TIOCEXCL, 0))
	_, err := Open(terminal.Name(), nil)
	wantError(t, err, transport.ErrInUse)
}

func TestSuccessiveProcessesThatNeverClose(t *testing.T) {
	if name := os.Getenv("UART_TEST_PORT"); name != "" {
		p, err := Open(name, &Options{Parity: OddParity, FlowControl: true})
		must(t, err)
		_, err = io.WriteString(p, "screen\n")
		must(t, err)
		return
	}
	module, terminal := newPTY(t)
	must(t, terminal.Close())
	for range 3 {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "UART_TEST_PORT="+terminal.Name(), "GORACE=atexit_sleep_ms=0")
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	wantBytes(t, module, strings.Repeat("screen\n", 3))
}

func TestListPrefersStableNamesAndSkipsPhantoms(t *testing.T) {
	root := t.TempDir()
	class, dev := filepath.Join(root, "class"), filepath.Join(root, "dev")
	for path, content := range map[string]string{
		"class/ttyS0/device": "", "class/ttyS0/type": "4\n", "dev/ttyS0": "",
		"class/ttyS1/device": "", "class/ttyS1/type": "0\n", "dev/ttyS1": "",
		"class/tty1/dev": "", "dev/tty1": "",
		"class/ttyUSB0/device": "", "dev/ttyUSB0": "",
		"class/ttyACM0/device": "", "dev/ttyACM0": "",
		"class/ttyACM1/device": "", // no node, as in a container
	} {
		path = filepath.Join(root, path)
		must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, []byte(content), 0o600))
	}
	stable := filepath.Join(dev, "serial/by-id/usb-FTDI_x-if00-port0")
	must(t, os.MkdirAll(filepath.Dir(stable), 0o700))
	must(t, os.Symlink("../../ttyUSB0", stable))

	got, err := listSysfs(class, dev)
	must(t, err)
	if want := []string{dev + "/ttyACM0", dev + "/ttyS0", stable}; !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestPortsSortByNumber(t *testing.T) {
	got := slices.SortedFunc(slices.Values([]string{"COM10", "COM3", "CNCA0", "COM2"}), compareNames)
	if want := []string{"CNCA0", "COM2", "COM3", "COM10"}; !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestLinksNoCgo(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", "{{if .CgoFiles}}{{.ImportPath}}{{end}}", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1")
	out, err := list.Output()
	must(t, err)
	if withCgo := strings.Fields(string(out)); len(withCgo) > 0 {
		t.Errorf("these dependencies use cgo: %v", withCgo)
	}
}
