package selftest

import (
	"cmp"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
)

// bitmapWidth keeps each command within one USB report. The third bar is the
// bitmap's last column: a module that expects one column less takes it for a
// "~", and one that expects one more eats the start of the next command.
func bitmapWidth() openPoint {
	const bar = '~'
	gap := make([]byte, 15)
	bars := fromBytes(slices.Concat([]byte{bar}, gap, []byte{bar}, gap, []byte{bar}))
	v := scene{
		looks: `three short upright lines, "3 bars" below them, and nothing else.`,
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Pt(64, 16), bars),
				d.WriteText(image.Pt(56, 32), "3 bars", futaba1202.TextStyle{}))
		}),
	}
	return openPoint{
		option: plainSizes,
		doubt:  "The datasheet sends a bitmap's width less one, and related modules take it as it is.",
		trials: offThenOn(v, v),
	}
}

// longCommands sends one command of 21 reports, in which any byte lost or gained breaks a line.
func longCommands(info vfd.Info) openPoint {
	v := scene{
		looks: lineRoundTheEdge,
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Point{}, outline(screenOf(info))))
		}),
	}
	return openPoint{
		option: continue3F,
		doubt:  "The datasheet does not say how a USB report is marked as continued.",
		trials: offThenOn(v, v),
	}
}

// scrollSizes shows a wrong length either way. A module that expects a byte less
// leaves the 5 out, and one that expects a byte more eats the command to start.
func scrollSizes() openPoint {
	v := scene{
		looks: "the digits 12345, all five, moving from right to left again and again, and nothing else.",
		lead:  2 * time.Second,
		draw: on(func(d *futaba1202.Device) error {
			// The blanks let all five be seen even where a pass starts at the left edge.
			return cmp.Or(d.ClearMemory(),
				d.ScrollText(image.Rect(32, 16, 128, 32), "      12345", futaba1202.Font8x16, futaba1202.Scroll{Step: 20 * time.Millisecond}))
		}),
	}
	return openPoint{
		option: plainScroll,
		doubt:  "The datasheet does not say whether a scroll's length and width are sent less one.",
		trials: offThenOn(v, v),
	}
}
