package selftest

import (
	"bytes"
	"cmp"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung160s"
)

func fontSelect() openPoint {
	v := inLargeFont("this text:", "Large", "letters")
	return openPoint{
		option: fontAsCommand,
		doubt:  "The datasheet does not say whether the number of a font is sent as data or as a command.",
		trials: offThenOn(v, v),
	}
}

// byte0F looks for a sign of each reading. If there is neither, the default,
// which sends no 0F, may still serve.
func byte0F(info vfd.Info) openPoint {
	send := func(looks string, columns []byte) scene {
		return scene{looks: looks, draw: on(func(d *samsung160s.Device) error {
			return d.WriteBitmap(image.Pt(0, 8), fromBytes(columns), samsung160s.Vertical)
		})}
	}
	// As a command, 0F 80 takes the cursor to the first cell, and 0F 0F keeps the display on.
	word := send(`the word "COMMAND" at the top left.`, []byte("\x0F\x80COMMAND"))
	bar := send("one unbroken bar from the left edge to the right, and nothing else.", bytes.Repeat([]byte{0x0F}, info.Width))
	return openPoint{
		option: raw0F,
		doubt:  "On the serial line the byte 0F announces a command. The datasheet does not say whether it does so inside a bitmap.",
		// It spoils no text, and a module that needs it needs it to get out of a half-received bitmap.
		keptUntilAsked: true,
		trials:         []trial{{scene: word, sendsWith: true}, {scene: bar, sendsWith: true, proves: true}, {scene: bar}},
	}
}

// graphicsTime sends a whole screen as one area, in which any byte lost breaks a line.
func graphicsTime(info vfd.Info) openPoint {
	v := scene{looks: lineRoundTheEdge, draw: on(func(d *samsung160s.Device) error {
		return cmp.Or(d.Clear(), d.WriteBitmap(image.Point{}, outline(screenOf(info)), samsung160s.Vertical))
	})}
	return openPoint{
		option: fastGraphics, gain: true,
		doubt:  "The datasheet gives no time for a byte of graphics, so the driver waits longer than it may have to.",
		trials: []trial{{scene: v, sendsWith: true, proves: true}},
	}
}

// layers has dots outlast dimming and text, and text outlast dots. Each also
// replaces the other, as it does in a sale.
func layers() openPoint {
	first, second, replaced := image.Rect(96, 16, 112, 32), image.Rect(128, 16, 144, 32), image.Rect(0, 8, 24, 16)
	v := scene{
		looks: `"Text and" above "dots" at the left, two hollow squares at the right, and nothing else.`,
		draw: on(func(d vfd.Graphic) error {
			return cmp.Or(d.Show("Text and", "", "                 #"),
				d.Draw(first, outline(first), first.Min), d.Draw(replaced, filled(replaced), replaced.Min),
				d.SetBrightness(50), d.SetBrightness(100), d.PrintAt(0, 1, "dots"),
				d.Draw(second, outline(second), second.Min))
		}),
	}
	return openPoint{
		option: keepLayers, gain: true,
		doubt:  "The datasheet does not say whether text and dots can share the screen, so the driver keeps them apart.",
		trials: []trial{{scene: v, sendsWith: true, proves: true}},
	}
}
