package samsung20l2_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung20l2"
)

// Each move of sections 5.4.1 to 5.4.8 starts on a screen of "ab" over "cd".
// A * then shows where the cursor is.
func TestMove(t *testing.T) {
	const (
		over       = samsung20l2.Overwrite
		vertical   = samsung20l2.VerticalScroll
		horizontal = samsung20l2.HorizontalScroll
	)
	codes := map[samsung20l2.Motion]string{
		samsung20l2.Left: "08", samsung20l2.Right: "09", samsung20l2.Down: "0A", samsung20l2.Up: "1F 0A",
		samsung20l2.Home: "0B", samsung20l2.RowStart: "0D", samsung20l2.RowEnd: "1F 0D", samsung20l2.Bottom: "1F 42",
	}
	for _, c := range []struct {
		mode     samsung20l2.Mode
		col, row int
		motion   samsung20l2.Motion
		shows    string
	}{
		{over, 1, 0, samsung20l2.Left, "*b\ncd"},
		{over, 0, 1, samsung20l2.Left, "ab" + blanks(17) + "*\ncd"},
		{over, 0, 0, samsung20l2.Left, "ab\ncd" + blanks(17) + "*"},
		{over, 0, 0, samsung20l2.Right, "a*\ncd"},
		{over, 19, 0, samsung20l2.Right, "ab\n*d"},
		{over, 19, 1, samsung20l2.Right, "*b\ncd"},
		{over, 1, 0, samsung20l2.Down, "ab\nc*"},
		{over, 1, 1, samsung20l2.Down, "a*\ncd"},
		{over, 1, 1, samsung20l2.Up, "a*\ncd"},
		{over, 1, 0, samsung20l2.Up, "ab\nc*"},
		{over, 5, 1, samsung20l2.Home, "*b\ncd"},
		{over, 5, 1, samsung20l2.RowStart, "ab\n*d"},
		{over, 5, 0, samsung20l2.RowEnd, "ab" + blanks(17) + "*\ncd"},
		{over, 5, 0, samsung20l2.Bottom, "ab\ncd" + blanks(17) + "*"},
		{vertical, 0, 1, samsung20l2.Left, "ab" + blanks(17) + "*\ncd"},
		{vertical, 0, 0, samsung20l2.Left, blanks(19) + "*\nab"},
		{vertical, 19, 0, samsung20l2.Right, "ab\n*d"},
		{vertical, 19, 1, samsung20l2.Right, "cd\n*"},
		{vertical, 1, 1, samsung20l2.Down, "cd\n *"},
		{vertical, 1, 0, samsung20l2.Up, " *\nab"},
		{horizontal, 0, 1, samsung20l2.Left, "ab\n*cd"},
		{horizontal, 19, 0, samsung20l2.Right, "b" + blanks(18) + "*\ncd"},
		{horizontal, 1, 1, samsung20l2.Down, "ab\nc*"},
		{horizontal, 1, 0, samsung20l2.Up, "a*\ncd"},
	} {
		t.Run(fmt.Sprint(c.mode, c.col, c.row, codes[c.motion]), func(t *testing.T) {
			pole.Run(t, func(b *bench) {
				d := b.Device
				b.Must(d.Show("ab", "cd"), d.SetMode(c.mode), d.SetCursor(c.col, c.row))
				b.Link.Forget()
				b.Must(d.Move(c.motion))
				b.Sent(codes[c.motion])
				b.Must(d.SetMode(over), d.WriteText("*"))
				b.Shows(c.shows)
				b.Glass.PowerCycle()
				b.Must(d.Refresh())
				b.Shows(c.shows)
			})
		})
	}
}

func inMode(mode samsung20l2.Mode) func(device) error {
	return func(d device) error { return d.SetMode(mode) }
}

func writing(text string) func(device) error {
	return func(d device) error { return d.WriteText(text) }
}

func TestCursorCommands(t *testing.T) {
	pole.Check(t, commands{
		{Name: "US $", Call: func(d device) error { return d.SetCursor(19, 1) }, Sends: "1F 24 14 02"},
		{Name: "US MD1", Before: inMode(samsung20l2.VerticalScroll), Call: inMode(samsung20l2.Overwrite), Sends: "1F 01"},
		{Name: "US MD2", Call: inMode(samsung20l2.VerticalScroll), Sends: "1F 02"},
		{Name: "US MD3", Call: inMode(samsung20l2.HorizontalScroll), Sends: "1F 03"},
		{
			Name: "CLR", Before: writing(twenty + "abc"),
			Call:  func(d device) error { return errors.Join(d.Clear(), d.WriteText("x")) },
			Sends: "0C 'x'", Shows: "x",
		},
		{
			Name: "CAN", Before: writing(twenty + "abc"),
			Call:  func(d device) error { return errors.Join(d.ClearRow(), d.WriteText("x")) },
			Sends: "18 'x'", Shows: twenty + "\nx",
		},
		{
			Name: "overwriting wraps", Before: writing(twenty + twenty), Call: writing("xy"),
			Sends: "'xy'", Shows: "xy" + twenty[2:] + "\n" + twenty,
		},
		{
			Name: "vertical scroll", Before: inMode(samsung20l2.VerticalScroll), Call: writing(blanks(20) + twenty + "xy"),
			Sends: "20*20 '" + twenty + "xy'", Shows: twenty + "\nxy",
		},
		{
			Name: "horizontal scroll", Before: inMode(samsung20l2.HorizontalScroll), Call: writing(twenty + "x"),
			Sends: "'" + twenty[:19] + "'  1F 01 'T' 08  1F 03 09 1F 01 'x' 08", Shows: twenty[1:] + "x",
		},
		{Name: "control characters", Call: writing("a\x1b@\x0c\x1f@"), Sends: "'a@ @'", Shows: "a@ @"},
		{Name: "text changes the page", Call: writing("aЁ"), Sends: "'a' 1B 74 02 F0", Shows: "aЁ"},
	})
}

func TestHorizontalScrollGoesOnAcrossCalls(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.SetMode(samsung20l2.HorizontalScroll), d.PrintAt(0, 1, "stays"))
		for _, r := range twenty + " 9€ x" {
			b.Must(d.WriteText(string(r)))
		}
		b.Shows(twenty[5:]+" 9€ x", "stays")
		b.Glass.PowerCycle()
		b.Must(d.Refresh())
		b.Shows(twenty[5:]+" 9€ x", "stays")
	})
}

func TestShowLeavesTheCursorAndModeAlone(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.SetMode(samsung20l2.VerticalScroll), d.SetCursor(19, 1), d.Show("top", twenty))
		b.Shows("top", twenty)
		b.Must(d.WriteText("xy"))
		b.Shows(twenty[:19]+"x", "y")
	})
}

func TestCursorRefusals(t *testing.T) {
	pole.Refuses(t, vfd.ErrRange, calls{
		"column 20":  func(d device) error { return d.SetCursor(20, 0) },
		"column -1":  func(d device) error { return d.SetCursor(-1, 0) },
		"row 2":      func(d device) error { return d.SetCursor(0, 2) },
		"huge row":   func(d device) error { return d.SetCursor(0, math.MaxInt) },
		"mode 3":     inMode(3),
		"mode -1":    inMode(-1),
		"motion 8":   func(d device) error { return d.Move(8) },
		"motion -1":  func(d device) error { return d.Move(-1) },
		"ESC a code": func(d device) error { return d.WriteCodes([]byte("ok\x1b@")) },
	})
}
