package periphtext_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"periph.io/x/conn/v3/display"
	"periph.io/x/conn/v3/display/displaytest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/periphtext"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// opener opens a driver on a new emulator.
type opener func() (vfd.Display, *vfdtest.Emulator, error)

func pole() (vfd.Display, *vfdtest.Emulator, error) {
	glass := vfdtest.NewSamsung20L2(nil)
	d, err := samsung20l2.New(glass.UART(), nil)
	return d, glass, err
}

func small() (vfd.Display, *vfdtest.Emulator, error) {
	glass := vfdtest.NewSamsung16T2(nil)
	d, err := samsung16t2.New(glass.Bus(), nil)
	return d, glass, err
}

func strip() (vfd.Display, *vfdtest.Emulator, error) {
	glass := vfdtest.NewSamsung160S(nil)
	d, err := samsung160s.New(glass.Bus(), nil)
	return d, glass, err
}

func kiosk() (vfd.Display, *vfdtest.Emulator, error) {
	glass := vfdtest.NewFutaba1212(nil)
	d, err := futaba1212.New(glass.HID(), nil)
	return d, glass, err
}

type fixture struct {
	*periphtext.Display
	device vfd.Display
	glass  *vfdtest.Emulator
}

func (f fixture) print(text string) error {
	_, err := f.WriteString(text)
	return err
}

func (open opener) run(t *testing.T, test func(*testing.T, fixture)) {
	synctest.Test(t, func(t *testing.T) {
		device, glass, err := open()
		must(t, err)
		defer device.Close()
		d, err := periphtext.New(device)
		must(t, err)
		test(t, fixture{d, device, glass})
	})
}

func TestPassesPeriphsOwnTest(t *testing.T) {
	for _, open := range []opener{pole, small, strip, kiosk} {
		open.run(t, func(t *testing.T, f fixture) {
			// The interactive run pauses, which lets the cursor blink.
			must(t, displaytest.TestTextDisplay(f.Display, true)...)
			f.glass.Expect(t, "Set dev on")
		})
	}
}

func TestWrite(t *testing.T) {
	const row = "0123456789abcdef"
	for _, c := range []struct {
		name   string
		open   opener
		scroll bool
		text   string
		want   []string
	}{
		{"wraps", small, false, row + "gh", []string{row, "gh"}},
		{"goes on at the top", small, false, row + row + "XY", []string{"XY" + row[2:], row}},
		{"scrolls", small, true, row + strings.ToUpper(row) + "XY", []string{strings.ToUpper(row), "XY"}},
		{"the last cell does not scroll", small, true, "top\n" + row, []string{"top", row}},
		{"a full row and a newline are one row", small, true, row + "\r\nx", []string{row, "x"}},
		{"a newline scrolls", small, true, "a\nb\nc", []string{"b", "c"}},
		{"controls", small, false, "abc\rX\b\bY\t\x1b\x00\x0cZ", []string{"Y Z"}},
		{"accents and euro", pole, false, "Ka\u0308se 3 € Ёлка", []string{"Käse 3 € Ёлка"}},
		{"an accent on the last cell", small, true, row[:15] + "a\u0308b", []string{row[:15] + "ä", "b"}},
		{"an accent with no letter", small, false, "\u0308b", []string{"b"}},
		{"bytes that are not UTF-8", small, false, "a\xc3b\xff", []string{"a?b?"}},
		{"a wide character wraps whole", kiosk, false, row + row[:15] + "合計", []string{row + row[:15], "合計"}},
		{"half a wide character goes", kiosk, false, "合計円\rx\n合計円\b\b\by", []string{"x 計円", "合 y円"}},
		{"a sequence is one character", pole, false, "👨\u200d👩\u200d👧|❤\ufe0f|🇩🇪|", []string{"? |* |? |"}},
	} {
		for _, chunk := range []int{1, 1000} {
			t.Run(fmt.Sprintf("%s/%d bytes a write", c.name, chunk), func(t *testing.T) {
				c.open.run(t, func(t *testing.T, f fixture) {
					must(t, f.AutoScroll(c.scroll))
					for rest := []byte(c.text); len(rest) > 0; {
						part := rest[:min(chunk, len(rest))]
						if n, err := f.Write(part); n != len(part) || err != nil {
							t.Fatalf("Write(%q) = %d, %v", part, n, err)
						}
						rest = rest[len(part):]
					}
					f.glass.Expect(t, c.want...)
				})
			})
		}
	}
}

func TestMoves(t *testing.T) {
	opener(small).run(t, func(t *testing.T, f fixture) {
		must(t, f.device.Show("left standing"), f.MoveTo(2, 16), f.Cursor(display.CursorOff))
		f.glass.Expect(t, "left standing")

		must(t, f.print("a"), f.Move(display.Backward), f.print("A"), f.Move(display.Up), f.print("b"))
		must(t, f.Home(), f.Move(display.Forward), f.Move(display.Down), f.print("c"))
		must(t, f.MoveTo(2, 16), f.Move(display.Forward), f.print("d"))
		must(t, f.MoveTo(2, 1), f.Move(display.Backward), f.Move(display.Backward), f.print("e"))
		f.glass.Expect(t, "d             eb", " c             A")

		must(t, f.Clear(), f.print("x"))
		f.glass.Expect(t, "x")
	})
}

func TestCursor(t *testing.T) {
	opener(pole).run(t, func(t *testing.T, f fixture) {
		phases := func(want ...string) {
			t.Helper()
			for _, line := range want {
				f.glass.Expect(t, line)
				time.Sleep(500 * time.Millisecond)
				synctest.Wait()
			}
		}
		must(t, f.Cursor(display.CursorUnderline), f.print("ab"))
		phases("ab_", "ab_")
		must(t, f.Cursor(display.CursorBlink))
		phases("ab_", "ab", "ab_")
		must(t, f.Cursor(display.CursorOff, display.CursorBlock))
		phases("ab█", "ab█")
		must(t, f.Home())
		phases("█b", "ab", "█b", "ab")
		must(t, f.Cursor(display.CursorOff))
		phases("ab", "ab")
		must(t, f.Cursor(display.CursorBlink), f.Halt())
		phases("", "")
	})
}

// counter counts the screens that a display is given.
type counter struct {
	vfd.Display
	shows chan struct{}
}

func (c counter) Show(lines ...string) error {
	c.shows <- struct{}{}
	return c.Display.Show(lines...)
}

func TestBlinkingEndsWithTheDisplay(t *testing.T) {
	opener(pole).run(t, func(t *testing.T, f fixture) {
		c := counter{f.device, make(chan struct{}, 1000)}
		d, err := periphtext.New(c)
		must(t, err)
		must(t, d.Cursor(display.CursorBlink))
		f.glass.Expect(t, "#") // nothing says that a counter has a block
		must(t, c.Close())
		if time.Sleep(time.Minute); len(c.shows) != 2 {
			t.Errorf("%d calls of Show, want the first and the one that found it closed", len(c.shows))
		}
	})
}

func TestDisplayAndBacklight(t *testing.T) {
	opener(small).run(t, func(t *testing.T, f fixture) {
		for i, c := range []struct {
			call    func() error
			percent int
		}{
			{func() error { return f.Display.Display(false) }, 0},
			{func() error { return f.print("in the dark") }, 0},
			{func() error { return f.Display.Display(true) }, 100},
			{func() error { return f.Backlight(1) }, 25},
			{func() error { return f.Backlight(0) }, 0},
			{func() error { return f.Backlight(255) }, 100},
			{func() error { return f.Display.Display(false) }, 0},
			{func() error { return f.Backlight(128) }, 0},
			{func() error { return f.Display.Display(true) }, 50},
		} {
			if must(t, c.call()); f.glass.Brightness() != c.percent {
				t.Errorf("after call %d the brightness is %d%%, want %d%%", i, f.glass.Brightness(), c.percent)
			}
		}
		f.glass.Expect(t, "in the dark")
	})
}

func TestTextSurvivesAFailedWrite(t *testing.T) {
	opener(pole).run(t, func(t *testing.T, f fixture) {
		f.glass.Unplug()
		if n, err := f.WriteString("one "); n != 4 || !errors.Is(err, vfd.ErrLink) {
			t.Errorf("WriteString = %d, %v", n, err)
		}
		f.glass.Plug()
		if must(t, f.print("two")); !f.glass.Shows("one two") {
			t.Errorf("the glass shows %q", f.glass.Lines())
		}
	})
}

// gridless is a display that does not know its size yet.
type gridless struct{ vfd.Display }

func (gridless) Info() vfd.Info { return vfd.Info{} }

func TestBadArgumentsChangeNothing(t *testing.T) {
	opener(small).run(t, func(t *testing.T, f fixture) {
		_, noDisplay := periphtext.New(nil)
		_, noGrid := periphtext.New(gridless{})
		for i, err := range []error{
			f.MoveTo(0, 1), f.MoveTo(1, 0), f.MoveTo(3, 1), f.MoveTo(1, 17), f.Move(display.Down + 1),
			f.Cursor(display.CursorBlock, -1), f.Backlight(-1), f.Backlight(256), noDisplay, noGrid,
		} {
			if !errors.Is(err, vfd.ErrRange) || !errors.Is(err, display.ErrInvalidCommand) {
				t.Errorf("call %d: %v", i, err)
			}
		}
		must(t, f.print("x"))
		f.glass.Expect(t, "x")
	})
}
