package ser2net

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/vfd/vfd/vfdtest"
)

// A server is ser2net with one port.
type server struct {
	t                             *testing.T
	address, config, listeningRow string
	device                        string // a link to the pseudo-terminal
	process                       *exec.Cmd
	log                           bytes.Buffer
}

// serve starts a server for module. mode is "tcp" for raw mode, or "telnet,tcp".
func serve(t *testing.T, mode string, glass *vfdtest.Emulator, module io.Writer) *server {
	return serveWith(t, mode, "", glass, module)
}

// debianOptions are those that Debian's ser2net.yaml gives every port.
const debianOptions = `  options:
    banner: \r\nser2net port \p device \d [\B] (Debian GNU/Linux)\r\n\r\n
    kickolduser: true
    telnet-brk-on-sync: true
`

func serveWith(t *testing.T, mode, options string, glass *vfdtest.Emulator, module io.Writer) *server {
	if os.Getenv("VFD_SER2NET") != "1" {
		t.Skip("needs ser2net: run internal/dev/ser2net/setup, and set VFD_SER2NET=1")
	}
	far, near, err := pty.Open()
	must(t, err)
	t.Cleanup(func() { near.Close(); far.Close() })
	_, err = term.MakeRaw(int(near.Fd()))
	must(t, err)
	glass.ReplyTo(far)
	go io.Copy(module, far)

	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	port := free.Addr().(*net.TCPAddr).Port
	must(t, free.Close())
	s := &server{t: t, address: free.Addr().String(), config: filepath.Join(t.TempDir(), "ser2net.yaml"), listeningRow: fmt.Sprintf(":%04X 00000000:0000 0A", port)}
	s.device = filepath.Join(t.TempDir(), "port")
	must(t, os.Symlink(near.Name(), s.device))
	const config = "connection: &display\n  accepter: %s,127.0.0.1,%d\n  connector: serialdev,%s,9600n81,local,nobreak\n%s"
	must(t, os.WriteFile(s.config, fmt.Appendf(nil, config, mode, port, s.device, options), 0o600))
	t.Cleanup(func() {
		if s.stop(); t.Failed() {
			t.Logf("ser2net said:\n%s", &s.log)
		}
	})
	s.start()
	return s
}

func (s *server) start() {
	cache, err := os.UserCacheDir()
	must(s.t, err)
	// In the foreground, and without lock files.
	s.process = exec.Command(filepath.Join(cache, "vfd/ser2net/usr/sbin/ser2net"), "-d", "-u", "-c", s.config)
	s.process.Stdout, s.process.Stderr = &s.log, &s.log
	s.process.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if err := s.process.Start(); err != nil {
		s.t.Fatalf("%v; run internal/dev/ser2net/setup", err)
	}
	// A trial connection would take the port's one place.
	await(s.t, "ser2net listening", func() bool {
		sockets, _ := os.ReadFile("/proc/net/tcp")
		return strings.Contains(string(sockets), s.listeningRow)
	})
}

func (s *server) stop() {
	if s.process != nil && s.process.Process != nil {
		_ = s.process.Process.Kill()
		_ = s.process.Wait()
	}
	s.process = nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// await returns how long it took until done came true.
func await(t *testing.T, what string, done func() bool) time.Duration {
	t.Helper()
	start := time.Now()
	for ; !done(); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Fatalf("never saw %s", what)
		}
	}
	return time.Since(start).Round(time.Millisecond)
}
