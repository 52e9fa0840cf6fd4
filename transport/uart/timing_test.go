package uart

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd/transport"
)

var frame = strings.Repeat("0123456789abcdef", 128)

func mustWrite(t *testing.T, p *Port, s string) {
	t.Helper()
	if n, err := io.WriteString(p, s); n != len(s) || err != nil {
		t.Fatalf("Write = %d, %v; want %d, nil", n, err, len(s))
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

func wantElapsed(t *testing.T, start time.Time, least, most time.Duration) {
	t.Helper()
	if d := time.Since(start); d < least || d > most {
		t.Errorf("took %v on the fake clock; want %v to %v", d, least, most)
	}
}

func TestLongWriteKeepsTheWireFullAndOutlastsTheTimeout(t *testing.T) {
	for _, sendLimit := range []int{0, 1, 7} {
		synctest.Test(t, func(t *testing.T) {
			p, a := openAdapter(&Options{WriteTimeout: 100 * time.Millisecond})
			a.sendLimit = sendLimit
			start := time.Now()
			mustWrite(t, p, frame)
			if behind := len(frame) - len(a.received()); behind > 48 {
				t.Errorf("Write returned with %d bytes still to leave", behind)
			}
			if err := p.Drain(); err != nil || a.received() != frame {
				t.Errorf("Drain = %v with %d of %d bytes on the wire", err, len(a.received()), len(frame))
			}
			wantElapsed(t, start, 2133*time.Millisecond, 2140*time.Millisecond)
		})
	}
}

func TestShortScreensDoNotQueueUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, a := openAdapter(nil)
		for i := 1; i <= 100; i++ {
			mustWrite(t, p, "Total 12,90")
			if behind := 11*i - len(a.received()); behind > 48 {
				t.Fatalf("%d bytes behind after %d screens", behind, i)
			}
		}
	})
}

func TestBusySpellsShorterThanTheTimeoutLoseNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, a := openAdapter(&Options{FlowControl: true, WriteTimeout: time.Second})
		go func() {
			for range 5 {
				time.Sleep(100 * time.Millisecond)
				a.setCTS(false)
				time.Sleep(900 * time.Millisecond)
				a.setCTS(true)
			}
		}()
		mustWrite(t, p, frame)
		time.Sleep(time.Second)
		if a.received() != frame {
			t.Errorf("received %d of %d bytes", len(a.received()), len(frame))
		}
	})
}

func TestStuckCTSFailsEvenAShortWriteAndLeavesNothingBehind(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			p, a := openAdapter(&Options{FlowControl: true})
			a.hidesCTS = hidden
			a.setCTS(false)
			start := time.Now()
			n, err := io.WriteString(p, "stale")
			wantError(t, err, transport.ErrTimeout, "uart model", "three-wire")
			wantElapsed(t, start, 3*time.Second, 3200*time.Millisecond)

			a.setCTS(true)
			mustWrite(t, p, "fresh")
			if err := p.Close(); err != nil || n != 0 || a.received() != "fresh" {
				t.Errorf("count %d, Close = %v, received %q; want 0, nil, fresh", n, err, a.received())
			}
		})
	}
}

func TestDrainAndCloseAreBoundedWhenCTSSticks(t *testing.T) {
	for name, c := range map[string]struct {
		call  func(*Port) error
		bound time.Duration
	}{"Drain": {(*Port).Drain, 3 * time.Second}, "Close": {(*Port).Close, 500 * time.Millisecond}} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				p, a := openAdapter(&Options{FlowControl: true})
				mustWrite(t, p, "stale")
				a.setCTS(false)
				start := time.Now()
				wantError(t, c.call(p), transport.ErrTimeout, "three-wire")
				wantElapsed(t, start, c.bound, c.bound+100*time.Millisecond)
				a.setCTS(true)
				time.Sleep(time.Second)
				if got := a.received(); got != "" {
					t.Errorf("%q leaked out later", got)
				}
			})
		})
	}
}

func TestCloseEndsBlockedCalls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, a := openAdapter(&Options{FlowControl: true, WriteTimeout: time.Hour})
		a.setCTS(false)
		results := make(chan error)
		for _, call := range []func([]byte) (int, error){p.Write, p.Read} {
			go func() {
				_, err := call([]byte(frame))
				results <- err
			}()
		}
		time.Sleep(time.Minute)
		start := time.Now()
		if err := errors.Join(p.Close(), p.Close()); err != nil || a.closes != 1 {
			t.Errorf("two Closes = %v, and closed the line %d times", err, a.closes)
		}
		wantError(t, <-results, transport.ErrClosed)
		wantError(t, <-results, transport.ErrClosed)
		wantElapsed(t, start, 0, 20*time.Millisecond)
		wantError(t, p.Drain(), transport.ErrClosed)
		wantError(t, p.SetReadDeadline(time.Time{}), transport.ErrClosed)
	})
}

func TestDeadlineReachesAWaitingRead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, _ := openAdapter(nil)
		start := time.Now()
		time.AfterFunc(time.Minute, func() { p.SetReadDeadline(time.Now().Add(time.Second)) })
		_, err := p.Read(make([]byte, 1))
		wantError(t, err, transport.ErrTimeout)
		wantElapsed(t, start, 61*time.Second, 61020*time.Millisecond)
	})
}

func TestUnplugDuringAWrite(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, a := openAdapter(nil)
		start := time.Now()
		time.AfterFunc(time.Second, func() { a.do(func() { a.failure = errors.New("input/output error") }) })
		_, err := io.WriteString(p, frame)
		wantError(t, err, transport.ErrNotFound, "input/output error", "open it again")
		wantElapsed(t, start, time.Second, 1020*time.Millisecond)
	})
}

func TestBadSettings(t *testing.T) {
	for word, o := range map[string]Options{
		"-1": {Baud: -1}, "49": {Baud: 49}, "4000001": {Baud: 4_000_001},
		"parity 3": {Parity: 3}, "parity -1": {Parity: -1}, "-1s": {WriteTimeout: -time.Second},
	} {
		_, err := Open("COM3", &o)
		wantError(t, err, transport.ErrConfig, "uart COM3", word)
	}
	_, err := Open("", nil)
	wantError(t, err, transport.ErrConfig, "no port named")
}
