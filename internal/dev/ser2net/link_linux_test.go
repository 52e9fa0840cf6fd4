package ser2net

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

func showOnce(address string, lines ...string) error {
	d, err := connect.Open(address)
	if err != nil {
		return err
	}
	return cmp.Or(d.Show(lines...), d.Close())
}

func keepAlive(t *testing.T, address string) *live.Display {
	d, err := live.New(func() (vfd.Display, error) { return connect.Open(address) }, &live.Options{RefreshEvery: -1})
	must(t, err)
	t.Cleanup(func() { d.Close() })
	return d
}

func TestEachModelIsRepaintedAfterARestart(t *testing.T) {
	for model, emulate := range map[string]func(*vfdtest.Options) *vfdtest.Emulator{
		"samsung20l2": vfdtest.NewSamsung20L2, "samsung160s": vfdtest.NewSamsung160S, "futaba1212": vfdtest.NewFutaba1212,
	} {
		t.Run(model, func(t *testing.T) {
			glass := emulate(nil)
			s := serve(t, "tcp", glass, glass)
			d := keepAlive(t, model+":tcp:"+s.address)
			painted := func() bool { return glass.Shows("Total", "12,90") }
			must(t, d.Show("Total", "12,90"))
			await(t, "the total", painted)
			for _, away := range []time.Duration{0, 800 * time.Millisecond, 1300 * time.Millisecond} {
				s.stop()
				noticed := await(t, "the hang-up", func() bool { return !d.Status().Online })
				time.Sleep(away)
				glass.PowerCycle()
				s.start()
				took := await(t, "the repaint", painted)
				// Package connect holds this to 1 s, on a simulated clock.
				t.Logf("offline after %v; repainted %v after the server's return", noticed, took)
				must(t, d.Flush(t.Context()))
			}
		})
	}
}

func TestNoiseArrivesDotForDotAndTheModuleAnswers(t *testing.T) {
	glass := vfdtest.NewFutaba1212(nil)
	// The banner must not pass for the module's answer.
	d, err := connect.Open("futaba1212:tcp:" + serveWith(t, "tcp", debianOptions, glass, glass).address + "?baud=38400")
	must(t, err)
	defer d.Close()
	direct, want, err := connect.OpenEmulated("futaba1212:sim")
	must(t, err)
	defer direct.Close()

	noise := image.NewGray(image.Rect(0, 0, 256, 64))
	rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	for _, display := range []vfd.Display{d, direct} {
		must(t, display.(vfd.Graphic).Draw(noise.Rect, noise, image.Point{}))
	}
	await(t, "the picture", func() bool { return reflect.DeepEqual(glass.Image(), want.Image()) })
	if id, err := d.(*futaba1212.Device).ID(); len(id) != 5 || err != nil || len(glass.Violations()) > 0 {
		t.Errorf("ID = %q, %v; violations: %v", id, err, glass.Violations())
	}
}

// A backlogMeter works out how far behind a 9600-baud wire would be.
type backlogMeter struct {
	*vfdtest.Emulator
	mu   sync.Mutex
	free time.Time
}

func (m *backlogMeter) Write(p []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.free = time.Now().Add(max(0, time.Until(m.free)) + time.Duration(len(p))*time.Second/960)
	return m.Emulator.Write(p)
}

func TestATotalDoesNotQueueBehindAnAnimation(t *testing.T) {
	wire := &backlogMeter{Emulator: vfdtest.NewSamsung20L2(nil)}
	d := keepAlive(t, "samsung20l2:tcp:"+serve(t, "tcp", wire.Emulator, wire).address)
	// Sent in full, these screens would take 80 s.
	for n := range 2000 {
		row := strings.Repeat(string(rune('A'+n%26)), 20)
		must(t, d.Show(row, row))
		time.Sleep(2 * time.Millisecond)
	}
	must(t, d.Show("Total", "12,90"))
	took := await(t, "the total", func() bool { return wire.Shows("Total", "12,90") })
	wire.mu.Lock()
	defer wire.mu.Unlock()
	backlog := max(0, time.Until(wire.free)).Round(time.Millisecond)
	if t.Logf("the total reached the wire's queue after %v, and left it %v later", took, backlog); backlog > 2*time.Second {
		t.Error("screens have queued up")
	}
}

func TestOneClientAtATime(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	address := "samsung20l2:tcp:" + serve(t, "tcp", glass, glass).address
	for n := range 20 {
		must(t, showOnce(address, fmt.Sprint("Client ", n)))
	}
	await(t, "the last client's text", func() bool { return glass.Shows("Client 19") })

	till := keepAlive(t, address)
	must(t, errors.Join(till.Show("12,60"), till.Flush(t.Context())))
	await(t, "the till's total", func() bool { return glass.Shows("12,60") })
	if err := showOnce(address, "99,00"); !errors.Is(err, transport.ErrInUse) {
		t.Errorf("a second client got %v; want %v", err, transport.ErrInUse)
	}
	glass.Expect(t, "12,60")
}

func TestTelnetModeIsRefused(t *testing.T) {
	for _, mode := range []string{"telnet,tcp", "telnet(rfc2217),tcp"} {
		glass := vfdtest.NewSamsung20L2(nil)
		d := keepAlive(t, "samsung20l2:tcp:"+serve(t, mode, glass, glass).address)
		must(t, d.Show("Total"))
		await(t, "the refusal of "+mode, func() bool { return errors.Is(d.Status().Err, transport.ErrConfig) })
	}
}

func TestAClientThatIsThrownOutIsToldWhatToDo(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	address := "samsung20l2:tcp:" + serveWith(t, "tcp", debianOptions, glass, glass).address
	must(t, showOnce(address, "A banner is no error"))

	first, err := connect.Open(address)
	must(t, err)
	defer first.Close()
	must(t, first.Show("12,60"))
	await(t, "the first total", func() bool { return glass.Shows("12,60") })
	_ = showOnce(address, "99,00")
	await(t, "the hang-up", func() bool {
		err = first.Refresh()
		return err != nil
	})
	if text := err.Error(); !strings.Contains(text, "kickolduser: false") || strings.Contains(text, "Debian") {
		t.Errorf("the first client got: %v", err)
	}
}

// slowNetwork passes one connection on to a server, and holds its answer back.
func slowNetwork(t *testing.T, address string, delay time.Duration) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { listener.Close() })
	server, err := net.Dial("tcp", address)
	must(t, err)
	go func() {
		defer server.Close()
		client, err := listener.Accept()
		if err != nil {
			return
		}
		defer client.Close()
		go io.Copy(server, client)
		time.Sleep(delay)
		io.Copy(client, server)
	}()
	return listener.Addr().String()
}

func TestAMissingSerialPortIsAnErrorOverASlowNetwork(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	s := serve(t, "tcp", glass, glass)
	must(t, os.Remove(s.device))
	for delay := time.Duration(0); delay <= 400*time.Millisecond; delay += 100 * time.Millisecond {
		err := showOnce("samsung20l2:tcp:"+slowNetwork(t, s.address, delay), "12,60")
		if !errors.Is(err, transport.ErrNotFound) || !strings.Contains(err.Error(), "Device open failure") {
			t.Errorf("with a delay of %v: %v", delay, err)
		}
	}
}

// This is a limit, which the manual states.
func TestAFrozenServerGoesUnnoticed(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	s := serve(t, "tcp", glass, glass)
	d := keepAlive(t, "samsung20l2:tcp:"+s.address)
	must(t, d.Show("12,60"))
	await(t, "the total", func() bool { return glass.Shows("12,60") })
	must(t, s.process.Process.Signal(syscall.SIGSTOP))
	for n := range 6 { // longer than the link's timeouts
		time.Sleep(time.Second)
		must(t, errors.Join(d.Show(fmt.Sprint("Item ", n)), d.Flush(t.Context()), d.Status().Err))
	}
	glass.Expect(t, "12,60")
	must(t, s.process.Process.Signal(syscall.SIGCONT))
	await(t, "the last screen", func() bool { return glass.Shows("Item 5") })
}
