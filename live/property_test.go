package live_test

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
)

var seeds = flag.Uint64("seeds", 12, "random sequences for each module")

// Few enough characters need a glyph slot here for all to get one; beyond that,
// who gets one depends on which screens a driver happened to see.
var (
	leftToRight = []string{"a", "Total", " ", "   ", "12,90", "é", "e\u0301", "\u0301", "€", "\t", "\n", "\r\n", "\x1b", "\xc3", "\xa4", "\u200d", "(", "-"}
	wide        = []string{"合", "計円", "😀", "\u1100", "\u1161", "🇩"}
	rightToLeft = []string{"مرح", "با", " د ", "\u200f"}
)

// call is one random call, to be made on several displays.
type call struct {
	name string
	do   func(vfd.Display) error
}

// callMaker makes calls that mostly fit info, and crowd into a corner so that they overlap.
type callMaker struct {
	*rand.Rand
	info  vfd.Info
	words []string
}

func newCallMaker(seed uint64, info vfd.Info, words ...[]string) callMaker {
	m := callMaker{Rand: rand.New(rand.NewPCG(seed, 0)), info: info}
	for _, w := range words {
		m.words = append(m.words, w...)
	}
	return m
}

func (m callMaker) text() string {
	var s strings.Builder
	for range m.IntN(1 + m.IntN(14)) {
		s.WriteString(m.words[m.IntN(len(m.words))])
	}
	return s.String()
}

func (m callMaker) upTo(n int) int { return m.IntN(1 + m.IntN(n+1)) }

func (m callMaker) next() call {
	switch n := m.IntN(20); {
	case n < 2:
		lines := make([]string, m.IntN(m.info.Rows+2))
		for i := range lines {
			lines[i] = m.text()
		}
		return call{fmt.Sprintf("Show(%+q)", lines), func(d vfd.Display) error { return d.Show(lines...) }}
	case n < 3 && m.IntN(3) == 0:
		return call{"Clear()", vfd.Display.Clear}
	case n < 4:
		percent := m.IntN(12)*10 - 5*m.IntN(2)
		return call{fmt.Sprintf("SetBrightness(%d)", percent), func(d vfd.Display) error { return d.SetBrightness(percent) }}
	case n < 10 && m.info.Width > 0:
		return m.draw()
	}
	col, row, text := m.upTo(m.info.Cols+1), m.upTo(m.info.Rows), m.text()
	return call{fmt.Sprintf("PrintAt(%d, %d, %+q)", col, row, text), func(d vfd.Display) error { return d.PrintAt(col, row, text) }}
}

func (m callMaker) draw() call {
	at := image.Pt(m.upTo(m.info.Width+8)-4, m.upTo(m.info.Height+8)-4)
	r := image.Rectangle{at, at.Add(image.Pt(m.upTo(48), m.upTo(32)))}
	sp := image.Pt(m.IntN(6)-2, m.IntN(6)-2)
	var src image.Image
	switch m.IntN(4) {
	case 0:
		src = white
	case 1:
		src = image.Black
	default:
		noise := image.NewNRGBA(image.Rectangle{Max: r.Size()})
		for i := range noise.Pix {
			noise.Pix[i] = byte(255 - m.upTo(255))
		}
		src = noise
	}
	return call{fmt.Sprintf("Draw(%v, %T, %v)", r, src, sp), func(d vfd.Display) error { return d.(vfd.Graphic).Draw(r, src, sp) }}
}

// vocabulary keeps apart right-to-left text and wide characters on a graphic
// module: whether a Draw met a wide character in a reordered string is
// something that only the driver knows.
func vocabulary(seed uint64, info vfd.Info) [][]string {
	switch {
	case info.Width == 0 && info.Cols == 20:
		return [][]string{leftToRight, wide, rightToLeft}
	case info.Width == 0:
		return [][]string{leftToRight, wide}
	case seed%2 == 0:
		return [][]string{leftToRight, wide, wide}
	}
	return [][]string{leftToRight, rightToLeft}
}

func TestShowsWhatThePlainDriverShows(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		for seed := range *seeds {
			plain, want := r.plain()
			r.glass.PowerCycle()
			r.start(live.Options{Info: plain.Info(), RefreshEvery: noTimer})
			maker := newCallMaker(seed, plain.Info(), vocabulary(seed, plain.Info())...)
			var history []string
			someCalls := func() {
				for range 1 + maker.upTo(8) {
					c := maker.next()
					history = append(history, c.name)
					if got, want := c.do(r), c.do(plain); errors.Is(got, vfd.ErrRange) != errors.Is(want, vfd.ErrRange) || (got == nil) != (want == nil) {
						t.Fatalf("%s: %v, but the driver says %v", c.name, got, want)
					}
				}
			}
			r.flush()
			for range 25 {
				switch maker.IntN(8) {
				case 0:
					history = append(history, "a failed write")
					r.link().FailAfter(maker.IntN(20))
				case 1:
					history = append(history, "a message")
					r.must(r.Message(time.Second, maker.text(), maker.text()))
					r.flush()
				case 2:
					history = append(history, "unplugged")
					r.glass.Unplug()
					r.glass.PowerCycle()
					r.must(r.Refresh())
					synctest.Wait()
				}
				r.link().Block()
				someCalls()
				r.link().Unblock()
				r.glass.Plug()
				r.after(time.Second)
				r.flush()
				history = append(history, "flushed")
				if !r.looksLike(want) {
					t.Fatalf("seed %d: live shows %q at %d%%, the driver %q at %d%%, after\n%s", seed,
						r.glass.Lines(), r.glass.Brightness(), want.Lines(), want.Brightness(), strings.Join(history, "\n"))
				}
			}
			r.must(r.Close())
		}
	})
}

func TestCallsBeforeTheGridIsKnownEndUpRight(t *testing.T) {
	onEachModule(t, func(t *testing.T, r *rig) {
		for seed := range *seeds {
			plain, want := r.plain()
			r.glass.PowerCycle()
			r.glass.Unplug()
			r.start(live.Options{})
			words := [][]string{leftToRight, rightToLeft}
			if plain.Info().Width == 0 {
				words = vocabulary(seed, plain.Info())
			}
			maker := newCallMaker(seed, plain.Info(), words...)
			var history []string
			for range 30 {
				c := maker.next()
				history = append(history, c.name)
				if got, want := c.do(r), c.do(plain); got != nil && want == nil {
					t.Fatalf("%s: %v", c.name, got)
				}
			}
			r.glass.Plug()
			r.flush()
			if !r.looksLike(want) {
				t.Fatalf("seed %d: live shows %q, the driver %q, after\n%s", seed, r.glass.Lines(), want.Lines(), strings.Join(history, "\n"))
			}
			r.must(r.Close())
		}
	})
}
