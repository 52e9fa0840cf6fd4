package selftest

import (
	"cmp"
	"context"
	"image"
	"slices"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
)

// futaba1202Points has the width first, since a long command is a bitmap.
func futaba1202Points(info vfd.Info, a address) []step {
	advice := thirdWayAdvice(a)
	return []step{{
		title: "Bitmap width", trials: offThenOn(a, plainSizes, threeBars()), essential: true, advice: advice,
		doubt: "The datasheet sends a bitmap's width less one, and related modules take it as it is.",
	}, {
		title: "Long commands", trials: offThenOn(a, continue3F, longCommand(info)), essential: true, advice: advice,
		doubt: "The datasheet does not say how a USB report is marked as continued.",
	}, {
		title: "Scrolling text", trials: offThenOn(a, plainScroll, fiveDigitsScrolling()), advice: advice,
		doubt: "The datasheet does not say whether a scroll's length and width are sent less one.",
	}}
}

// threeBars keeps each command within one USB report. The third bar is the
// bitmap's last column: a module that expects one column less takes it for a
// "~", and one that expects one more eats the start of the next command.
func threeBars() scene {
	const bar = '~'
	gap := make([]byte, 15)
	bars := fromBytes(slices.Concat([]byte{bar}, gap, []byte{bar}, gap, []byte{bar}))
	return scene{
		looks: `three short upright lines, "3 bars" below them, and nothing else.`,
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Pt(64, 16), bars),
				d.WriteText(image.Pt(56, 32), "3 bars", futaba1202.TextStyle{}))
		}),
	}
}

// longCommand takes 18 reports, in which any byte lost or gained breaks a line.
// It keeps out of the lowest eight dots, which the 8×16 font may hide.
func longCommand(info vfd.Info) scene {
	box := outline(image.Rect(0, 0, info.Width, info.Height-8))
	return scene{
		looks: "one unbroken rectangle, as wide as the screen, and nothing else.",
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Point{}, box))
		}),
	}
}

// fiveDigitsScrolling shows a wrong length either way. A module that expects a byte
// less leaves the 5 out, and one that expects a byte more eats the command to start.
func fiveDigitsScrolling() scene {
	return scene{
		looks: "the digits 12345, all five, moving from right to left again and again, and nothing else.",
		lead:  2 * time.Second,
		draw: on(func(d *futaba1202.Device) error {
			// The blanks let all five be seen even where a pass starts at the left edge.
			return cmp.Or(d.ClearMemory(),
				d.ScrollText(image.Rect(32, 16, 128, 32), "      12345", futaba1202.Font8x16, futaba1202.Scroll{Step: 20 * time.Millisecond}))
		}),
	}
}

func futaba1202Steps(info vfd.Info, _ address) []step {
	lines := []string{
		futaba1202.SimplifiedChinese:  "GB 2312   总计 谢谢",
		futaba1202.TraditionalChinese: "Big5      總計 謝謝",
		futaba1202.Japanese:           "Shift-JIS 合計 税込",
		futaba1202.Korean:             "KS C 5601 합계 감사",
	}
	// Show would take the shared characters from whichever set is cheapest.
	eachInItsSet := on(func(d *futaba1202.Device) error {
		err := d.Clear()
		for row, line := range lines {
			err = cmp.Or(err, d.SetLanguage(futaba1202.Language(row)),
				d.WriteText(image.Pt(0, row*info.CellHeight), line, futaba1202.TextStyle{}))
		}
		return err
	})
	return []step{{title: "Languages", advice: []string{otherROM}, scenes: []scene{textScene(info, theseCharacters, lines...).drawnBy(eachInItsSet)}}}
}

func futaba1212Steps(info vfd.Info, a address) []step {
	redefined := on(func(d *futaba1212.Device) error {
		narrow, _ := font.Face8x16().Lookup('€')
		wide, _ := font.Face8x16().Lookup('한')
		return cmp.Or(d.DefineGlyph('ｦ', narrow), d.DefineGlyph('唖', wide), d.Show("Glyphs", "ｦ 唖"))
	})
	userGlyphs := step{
		title:  "User glyphs",
		scenes: []scene{textScene(info, "a euro sign and a Korean syllable, the right way up:", "Glyphs", "€ 한").drawnBy(redefined)},
		// Only a reset gives the two characters their own shapes back.
		undo: on(func(d *futaba1212.Device) error { return d.Reset(context.Background()) }),
		advice: []string{
			"ｦ or 唖 stands there: this module takes no glyphs, or reads their codes in another way than the driver. " +
				"That affects only DefineGlyph. Please report it, with the module's label.",
			badDots,
		},
	}
	if a.has(noCache) {
		userGlyphs.leftOut = "this module may not take them"
	}
	japanese := textScene(info, theseCharacters, "合計 ¥1,280", "ありがとう ｱｲｳ")
	return []step{{title: "Japanese", advice: []string{otherROM}, scenes: []scene{japanese}}, userGlyphs}
}
