package tcp

import (
	"bytes"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd/transport"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err, sentinel error, words ...string) {
	t.Helper()
	if !errors.Is(err, sentinel) {
		t.Fatalf("error = %v; want %v", err, sentinel)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("error %q lacks %q", err, word)
		}
	}
}

// onPipe runs test on a fake clock, with the server's end of a connection.
func onPipe(t *testing.T, o *Options, test func(t *testing.T, c *Conn, server net.Conn)) {
	synctest.Test(t, func(t *testing.T) {
		resolved, err := o.resolve()
		must(t, err)
		client, server := net.Pipe()
		c := newConn("pipe:1", resolved, client)
		defer c.Close()
		test(t, c, server)
	})
}

func write(c *Conn, s string) error {
	_, err := io.WriteString(c, s)
	return err
}

func read(c *Conn) error {
	_, err := c.Read(make([]byte, 1))
	return err
}

// A wire takes all at once, as a server does, and sends it on at its own pace.
type wire struct {
	byteTime   time.Duration
	got        []byte
	free       time.Time
	mostBehind time.Duration
}

func (w *wire) Write(p []byte) (int, error) {
	behind := max(0, time.Until(w.free)) + time.Duration(len(p))*w.byteTime
	w.got, w.free, w.mostBehind = append(w.got, p...), time.Now().Add(behind), max(w.mostBehind, behind)
	return len(p), nil
}

func TestOutputKeepsTheWireFullAndNeverQueuesUp(t *testing.T) {
	for o, byteTime := range map[Options]time.Duration{
		{}: 1_041_666, {Baud: 2400, Parity: true}: 4_583_333, {Baud: 38400}: 260_416,
	} {
		onPipe(t, &o, func(t *testing.T, c *Conn, server net.Conn) {
			w := &wire{byteTime: byteTime}
			go io.Copy(w, server)
			start, want := time.Now(), ""
			for _, s := range []string{strings.Repeat("\xff\x00\r\n", 1024), "", "Total 12,90"} {
				for range 20 {
					must(t, write(c, s))
					want += s
				}
			}
			must(t, c.Drain())
			synctest.Wait()
			if took := time.Since(start); took != time.Duration(len(want))*byteTime || c.ByteTime() != byteTime {
				t.Errorf("%+v: %d bytes took %v, and ByteTime is %v", o, len(want), took, c.ByteTime())
			}
			if string(w.got) != want || w.mostBehind > 80*time.Millisecond {
				t.Errorf("%+v: the server got %d of %d bytes, and was up to %v behind", o, len(w.got), len(want), w.mostBehind)
			}
		})
	}
}

func TestCloseWaitsForTheWire(t *testing.T) {
	onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
		go io.Copy(io.Discard, server)
		start := time.Now()
		must(t, errors.Join(write(c, "Total 12,90"), c.Close(), c.Close()))
		if took := time.Since(start); took != 11*c.ByteTime() {
			t.Errorf("took %v", took)
		}
	})
}

func TestAServerThatTakesNothingIsATimeoutAndIsDropped(t *testing.T) {
	onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
		start := time.Now()
		wantError(t, write(c, "stale"), transport.ErrTimeout, "tcp pipe:1", "no more output")
		if took := time.Since(start); took != 3*time.Second {
			t.Errorf("took %v", took)
		}
		if late, _ := io.ReadAll(server); len(late) > 0 {
			t.Errorf("%q arrived later", late)
		}
		wantError(t, read(c), transport.ErrNotFound)
		must(t, c.Close())
	})
}

// As ser2net 4.3.11 sends it with Debian's settings.
const stockBanner = "\r\nser2net port tcp,localhost,2000 device serialdev, /dev/ttyS0, 9600n81,local [,9600N81,CLOCAL] (Debian GNU/Linux)\r\n\r\n"

func TestABannerIsNotTheCauseOfALaterHangUp(t *testing.T) {
	onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
		io.WriteString(server, "Welcome to till 3\r\n")
		time.Sleep(time.Second)
		server.Close()
		synctest.Wait()
		err := write(c, "x")
		wantError(t, err, transport.ErrNotFound, "another client")
		if strings.Contains(err.Error(), "Welcome") {
			t.Errorf("the banner is quoted: %v", err)
		}
	})
}

// A halfCloser is a pipe that can end its output, as a socket can.
type halfCloser struct{ net.Conn }

func (halfCloser) CloseWrite() error { return nil }

func TestCloseReportsARefusalThatCameAfterTheLastWrite(t *testing.T) {
	for said, want := range map[string]error{
		"Device open failure: Value or file not found\r\n": transport.ErrNotFound,
		"Port already in use\r\n":                          transport.ErrInUse,
		stockBanner:                                        nil,
		"Welcome to till 3\r\n":                            nil,
	} {
		// Close starts after a second.
		for _, delay := range []time.Duration{900 * time.Millisecond, 1400 * time.Millisecond} {
			synctest.Test(t, func(t *testing.T) {
				client, server := net.Pipe()
				c := newConn("pipe:1", Options{Baud: 9600, Timeout: time.Second}, halfCloser{client})
				go io.Copy(io.Discard, server)
				time.AfterFunc(delay, func() {
					io.WriteString(server, said)
					server.Close()
				})
				must(t, errors.Join(write(c, "Total 12,90"), c.Drain()))
				time.Sleep(time.Second)
				if err := c.Close(); !errors.Is(err, want) {
					t.Errorf("%q after %v: Close gives %v; want %v", said, delay, err, want)
				}
			})
		}
	}
}

func TestTheEndOfAConnectionIsExplained(t *testing.T) {
	for greeting, want := range map[string]struct {
		sentinel error
		words    string
	}{
		"":                                {transport.ErrNotFound, "the server hung up"},
		"\x0200.10\x03":                   {transport.ErrNotFound, "the server hung up"},
		"\xff\xfe\xfc":                    {transport.ErrNotFound, "the server hung up"}, // noise, as at power-on
		"Port already in use\r\n":         {transport.ErrInUse, `"Port already in use"`},
		"Device open failure: gone\r\n":   {transport.ErrNotFound, `"Device open failure: gone"`},
		stockBanner:                       {transport.ErrNotFound, "kickolduser: false"},
		stockBanner + "Port disabled\r\n": {transport.ErrNotFound, `said "Port disabled"`},
		"All lines are taken\r\n":         {transport.ErrNotFound, `"All lines are taken"`},
		"\xff\xfb\x03\xff\xfd\x03Banner":  {transport.ErrConfig, "raw TCP"},
	} {
		onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
			for i := range len(greeting) {
				io.WriteString(server, greeting[i:i+1])
			}
			server.Close()
			synctest.Wait()
			_, readErr := io.ReadAll(c)
			for _, err := range []error{readErr, write(c, "x"), c.Drain()} {
				wantError(t, err, want.sentinel, "tcp pipe:1", want.words)
			}
			must(t, c.Close())
		})
	}
}

func TestAHangUpFailsWhateverWaitsForTheWire(t *testing.T) {
	for name, wait := range map[string]func(*Conn) error{
		"Drain": (*Conn).Drain, "Close": (*Conn).Close,
		"Write": func(c *Conn) error { return write(c, strings.Repeat("x", 1000)) },
	} {
		t.Run(name, func(t *testing.T) {
			onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
				go io.Copy(io.Discard, server)
				time.AfterFunc(5*time.Millisecond, func() { server.Close() })
				must(t, write(c, "Total 12,90"))
				wantError(t, wait(c), transport.ErrNotFound, "hung up")
			})
		})
	}
}

func TestReplies(t *testing.T) {
	onPipe(t, nil, func(t *testing.T, c *Conn, server net.Conn) {
		start := time.Now()
		time.AfterFunc(time.Minute, func() { c.SetReadDeadline(time.Now().Add(time.Second)) })
		wantError(t, read(c), transport.ErrTimeout, "TXD")
		if took := time.Since(start); took != 61*time.Second {
			t.Errorf("took %v", took)
		}

		// The deadline has passed, and nobody reads for a while.
		server.Write(append(make([]byte, 1<<20), "newest"...))
		synctest.Wait()
		got, err := io.ReadAll(c)
		wantError(t, err, transport.ErrTimeout)
		if len(got) != 4096 || !bytes.HasSuffix(got, []byte("newest")) {
			t.Errorf("read %d bytes; want the newest 4096", len(got))
		}
	})
}

func TestCloseEndsBlockedCalls(t *testing.T) {
	onPipe(t, &Options{Timeout: time.Hour}, func(t *testing.T, c *Conn, _ net.Conn) {
		results := make(chan error)
		go func() { results <- write(c, "stuck") }()
		go func() { results <- read(c) }()
		synctest.Wait()
		start := time.Now()
		must(t, c.Close())
		for _, err := range []error{<-results, <-results, write(c, ""), c.Drain(), read(c), c.SetReadDeadline(start)} {
			wantError(t, err, transport.ErrClosed)
		}
		if took := time.Since(start); took != 0 {
			t.Errorf("took %v", took)
		}
	})
}

func TestBadSettings(t *testing.T) {
	for word, o := range map[string]Options{"-1": {Baud: -1}, "49": {Baud: 49}, "4000001": {Baud: 4_000_001}, "-1s": {Timeout: -time.Second}} {
		_, err := Open("", &o)
		wantError(t, err, transport.ErrConfig, word)
	}
	for _, address := range []string{"", "127.0.0.1", "127.0.0.1:", "127.0.0.1:0", "127.0.0.1:65536", "127.0.0.1:4x", "::1:4001", ":0"} {
		_, err := Open(address, nil)
		wantError(t, err, transport.ErrConfig, "HOST:PORT")
	}
}

func TestOnLoopback(t *testing.T) {
	for _, host := range []string{"127.0.0.1", "[::1]"} {
		t.Run(host, func(t *testing.T) {
			listener, err := net.Listen("tcp", host+":0")
			if err != nil {
				t.Skip(err)
			}
			address, released := listener.Addr().String(), make(chan struct{})
			go func() {
				if server, err := listener.Accept(); err == nil {
					io.Copy(server, server)
					close(released)
					server.Close()
				}
			}()
			c, err := Open(address, &Options{Baud: 115200})
			must(t, err)
			all, echo := make([]byte, 256), make([]byte, 256)
			for i := range all {
				all[i] = byte(i)
			}
			must(t, write(c, string(all)))
			if _, err := io.ReadFull(c, echo); err != nil || !bytes.Equal(echo, all) {
				t.Errorf("read % X, %v", echo, err)
			}
			must(t, c.Close())
			<-released

			must(t, listener.Close())
			_, err = Open(address, nil)
			wantError(t, err, transport.ErrNotFound, "tcp "+address, "server")
		})
	}
}
