package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"github.com/vfd/vfd/vfdtest"
)

// eventually waits for what the kernel or another process has yet to deliver.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("never saw %s", what)
		}
	}
}

func (o *output) waitFor(t *testing.T, text string) {
	t.Helper()
	eventually(t, text, func() bool { return strings.Contains(o.String(), text) })
}

// terminal returns a pseudo-terminal whose output goes to w. drain closes it,
// and waits until w has all of that.
func terminal(t *testing.T, w io.Writer) (near *os.File, drain func()) {
	far, near, err := pty.Open()
	must(t, err)
	must(t, pty.Setsize(far, &pty.Winsize{Cols: 130, Rows: 24}))
	copied := make(chan struct{})
	go func() {
		defer close(copied)
		defer far.Close()
		io.Copy(w, far)
	}()
	drain = func() {
		near.Close()
		<-copied
	}
	t.Cleanup(drain)
	return near, drain
}

func program(t *testing.T, args ...string) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), asProgram+"=1", "GORACE=atexit_sleep_ms=0", "VFD_DISPLAY=", "NO_COLOR=", "TERM=xterm")
	return cmd
}

func TestTextOverARealSerialPort(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	port, drain := terminal(t, glass)
	out, err := program(t, "-d", "samsung20l2:uart:"+port.Name(), "text", "Käse 3,20", "Ёлка Łódź").CombinedOutput()
	if err != nil || len(out) > 0 {
		t.Fatalf("%v: %s", err, out)
	}
	drain()
	glass.Expect(t, "Käse 3,20", "Ёлка Łódź")
}

func TestBrightnessLeavesTheTextAndClearTakesIt(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	port, drain := terminal(t, glass)
	address := "samsung20l2:uart:" + port.Name()
	run(t, "-d", address, "text", "Ёлка 3,20 €", "Łódź").ends(0)
	run(t, "-d", address, "brightness", "40").ends(0)
	eventually(t, "40 %", func() bool { return glass.Brightness() == 40 })
	glass.Expect(t, "Ёлка 3,20 €", "Łódź")
	run(t, "-d", address, "clear").ends(0)
	drain()
	glass.Expect(t)
}

func TestFollowingOutlastsAnAbsentDisplayAndEndsOnCtrlC(t *testing.T) {
	name := filepath.Join(t.TempDir(), "ttyUSB0")
	cmd := program(t, "-d", "samsung20l2:uart:"+name, "text")
	var stderr output
	cmd.Stderr = &stderr
	till, err := cmd.StdinPipe()
	must(t, err)
	must(t, cmd.Start())
	io.WriteString(till, "stale\nBrot\nTotal\n")
	stderr.waitFor(t, "waiting for the display")

	glass := vfdtest.NewSamsung20L2(nil)
	port, _ := terminal(t, glass)
	must(t, os.Symlink(port.Name(), name))
	stderr.waitFor(t, "online")
	eventually(t, "the last lines", func() bool { return glass.Shows("Brot", "Total") })
	must(t, cmd.Process.Signal(os.Interrupt))
	must(t, cmd.Wait())
}

func TestOnATerminal(t *testing.T) {
	draw := func(env string, args ...string) string {
		var out output
		screen, drain := terminal(t, &out)
		cmd := program(t, args...)
		cmd.Stdout, cmd.Env = screen, append(cmd.Env, env)
		must(t, cmd.Run())
		drain()
		return out.String()
	}
	contains(t, draw("NO_COLOR=", "-d", pole, "text", "Total"), "\x1b[38;5;", "█")
	for _, env := range []string{"NO_COLOR=1", "TERM=dumb"} {
		if out := draw(env, "-d", pole, "text", "Total"); strings.Contains(out, "\x1b") || !strings.Contains(out, "│Total ") {
			t.Errorf("with %s: %q", env, out)
		}
	}
}

func startSim(t *testing.T, args ...string) (sim *invocation, path string) {
	sim = run(t, append([]string{"sim"}, args...)...)
	sim.stdout.waitFor(t, "\n")
	path, _, _ = strings.Cut(sim.stdout.String(), "\n")
	return sim, path
}

func openPort(t *testing.T, path string) *os.File {
	port, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY, 0)
	must(t, err)
	t.Cleanup(func() { port.Close() })
	return port
}

func TestSimDrawsAndTraces(t *testing.T) {
	sim, path := startSim(t, "20L203DA12", "-trace")
	run(t, "-d", "samsung20l2:uart:"+path, "text", "Käse 3,20", "Ёлка Łódź").ends(0)
	sim.stdout.waitFor(t, "│Käse 3,20           │\n│Ёлка Łódź           │")
	sim.interrupt()
	sim.ends(0, "emulating the 20L203DA12")
	contains(t, strings.ToLower(sim.stdout.String()), "esc t", " times)\n")
}

// The clients set nothing up: outside raw mode, the line feed would bring a carriage return.
func TestSimServesOneClientAfterAnother(t *testing.T) {
	sim, path := startSim(t, "samsung20l2")
	for _, sent := range []string{"\x0cA", "\nB\x1f\x58\x09"} {
		port := openPort(t, path)
		port.WriteString(sent)
		must(t, unix.IoctlSetInt(int(port.Fd()), unix.TIOCEXCL, 0))
		eventually(t, "the claim undone", func() bool {
			claimed, err := unix.IoctlGetInt(int(port.Fd()), unix.TIOCGEXCL)
			return err == nil && claimed == 0
		})
		port.Close()
	}
	sim.stderr.waitFor(t, "violation: ")
	sim.interrupt()
	sim.ends(0, "violation: ").glass().Expect(t, "A", " B")
}

func TestSimAnswersAndOutlastsUnreadAnswers(t *testing.T) {
	sim, path := startSim(t, "futaba1212")
	port, askID := openPort(t, path), []byte{0x1B, 0x6A, 0x49, 0x44}
	port.Write(askID)
	reply := make([]byte, 7)
	_, err := io.ReadFull(port, reply)
	if err != nil || reply[0] != 0x02 || reply[6] != 0x03 {
		t.Errorf("the reply is % X, %v; want five characters between STX and ETX", reply, err)
	}
	port.Write(bytes.Repeat(askID, 12_000))
	port.Close()

	run(t, "-d", "futaba1212:uart:"+path, "text", "合計 ¥1,280").ends(0)
	sim.stdout.waitFor(t, "│合計 ¥1,280 ")
	sim.interrupt()
	sim.ends(0, "emulating")
}
