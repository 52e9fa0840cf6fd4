package selftest

import (
	"bytes"
	"cmp"
	"fmt"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung160s"
)

func samsung160SPoints(info vfd.Info, a address) []step {
	fontSelect := step{
		title: "Font select", undo: smallFont,
		doubt:  "The datasheet does not say whether the number of a font is sent as data or as a command.",
		trials: offThenOn(a, fontAsCommand, inLargeFont("this text:", "Large", "letters")),
		advice: []string{"The text stays small: this module selects its font in a third way, so do without font=11x16. " +
			"Please report that, with its label."},
	}
	if a.link() == "gpio" {
		return []step{fontSelect}
	}
	return []step{fontSelect, byte0F(info, a)}
}

// samsung160SSteps end with the gains. Those rest on one picture each, so only
// the steps that prove the address come after them.
func samsung160SSteps(info vfd.Info, a address) []step {
	steps := []step{{
		title: "Large font", undo: smallFont, advice: []string{otherROM},
		scenes: []scene{inLargeFont(theseCharacters, "ÄÖÜ éñ £¥°±µ", "←↑→↓ ≤≥ ▲▼")},
	}}
	// Any other link is slow enough, or waits for the module.
	if a.link() == "gpio" && !a.has("busy") {
		steps = append(steps, graphicsTime(info, a))
	}
	return append(steps, layers(a))
}

func inLargeFont(looks string, lines ...string) scene {
	return textScene(vfd.Info{Cols: 14, Rows: 2}, "a font twice as high, with "+looks, lines...).drawnBy(on(func(d *samsung160s.Device) error {
		return cmp.Or(d.SetFont(samsung160s.Font11x16), d.Show(lines...))
	}))
}

var smallFont = on(func(d *samsung160s.Device) error { return d.SetFont(samsung160s.Font6x8) })

// byte0F looks for a sign of each reading. If there is neither, the default,
// which sends no 0F, may still serve. Until then the option stays as given: it
// spoils no text, and may be needed to get out of a half-received bitmap.
func byte0F(info vfd.Info, a address) step {
	send := func(looks string, columns []byte) scene {
		return scene{looks: looks, draw: on(func(d *samsung160s.Device) error {
			return d.WriteBitmap(image.Pt(0, 8), fromBytes(columns), samsung160s.Vertical)
		})}
	}
	// As a command, 0F 80 takes the cursor to the first cell, and 0F 0F keeps the display on.
	word := send(`the word "COMMAND" at the top left.`, []byte("\x0F\x80COMMAND"))
	bar := send("one unbroken bar from the left edge to the right, and nothing else.", bytes.Repeat([]byte{0x0F}, info.Width))
	raw, usual := a.with(raw0F, true), a.with(raw0F, false)
	return step{
		title: "The byte 0F", essential: true, advice: thirdWayAdvice(a),
		doubt:  "On the serial line the byte 0F announces a command. The datasheet does not say whether it does so inside a bitmap.",
		trials: []trial{{word, raw, doesNotNeed(a, raw0F)}, {bar, raw, needs(a, raw0F)}, {bar, usual, doesNotNeed(a, raw0F)}},
	}
}

// graphicsTime sends a whole screen as one area, in which any byte lost breaks a line.
func graphicsTime(info vfd.Info, a address) step {
	const doubt = "The datasheet gives no time for a byte of graphics, so the driver waits longer than it may have to."
	return gain("Fast graphics", doubt, a, fastGraphics, scene{
		looks: lineRoundTheEdge,
		draw: on(func(d *samsung160s.Device) error {
			return cmp.Or(d.Clear(), d.WriteBitmap(image.Point{}, outline(screenOf(info)), samsung160s.Vertical))
		}),
	})
}

// layers has dots outlast dimming and text, and text outlast dots. Each also
// replaces the other, as it does in a sale.
func layers(a address) step {
	const doubt = "The datasheet does not say whether text and dots can share the screen, so the driver keeps them apart."
	first, second, replaced := image.Rect(96, 16, 112, 32), image.Rect(128, 16, 144, 32), image.Rect(0, 8, 24, 16)
	return gain("Text with dots", doubt, a, keepLayers, scene{
		looks: `"Text and" above "dots" at the left, two hollow squares at the right, and nothing else.`,
		draw: on(func(d vfd.Graphic) error {
			return cmp.Or(d.Show("Text and", "", "                 #"),
				d.Draw(first, outline(first), first.Min), d.Draw(replaced, filled(replaced), replaced.Min),
				d.SetBrightness(50), d.SetBrightness(100), d.PrintAt(0, 1, "dots"),
				d.Draw(second, outline(second), second.Min))
		}),
	})
}

// gain tries an option that only saves time, so a wrong picture is no failure.
func gain(title, doubt string, a address, option string, v scene) step {
	faster := a.with(option, true)
	return step{
		title: title, doubt: doubt,
		trials:    []trial{{v, faster, finding{faster, fmt.Sprintf("This module can use the option %s.", option)}}},
		otherwise: &finding{a, fmt.Sprintf("This module has to do without the option %s.", option)},
	}
}
