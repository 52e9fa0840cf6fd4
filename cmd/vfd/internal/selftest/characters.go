package selftest

import (
	"cmp"
	"context"
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
)

func samsung20L2Steps(info vfd.Info, _ address) []step {
	allMarks := func(lit bool) action {
		return on(func(d *samsung20l2.Device) error { return d.SetAnnunciators(lit) })
	}
	return []step{
		// Each sample starts with a character that no other page has.
		{title: "Code pages", doubtsMake: true, advice: []string{otherROM}, scenes: []scene{
			textScene(info, theseCharacters, "437 ⌐¥ñ   850 ãÊþ", "852 őřě   775 āģų"),
			textScene(info, theseCharacters, "866 ЖЩЯ   737 λξΨ"),
			textScene(info, `"864" and the Arabic digits 3, 5 and 7 (an emulator has empty frames for them):`, "864 ٣٥٧"),
		}},
		{title: "User glyphs", advice: []string{noGlyphs + " Call SetUserGlyphs(false) to get readable stand-ins.", badDots}, scenes: []scene{
			textScene(info, "these four currency signs, the right way up:", "Glyphs", "€ ₹ ₽ ₺"),
		}},
		{
			title:  "Annunciators",
			scenes: []scene{textScene(info, "a lit mark below each of the 20 columns, and this text:", "Annunciators").then(allMarks(true))},
			undo:   allMarks(false),
			advice: []string{
				"There are no marks at all: many look-alikes have none, which affects nothing else.",
				"One mark stays dark: the tube is damaged.",
			},
		},
	}
}

// samsung16T2Points finds the width. The module has siblings of up to 40
// columns, whose memory is the same.
func samsung16T2Points(info vfd.Info, a address) []step {
	const (
		usualCols = 16
		tens      = "0000000001111111111222222222233333333334"
		units     = "1234567890123456789012345678901234567890"
	)
	// Show would stop at the width that the address has.
	ruler := on(func(d *samsung16t2.Device) error {
		return cmp.Or(d.Clear(), d.WriteText(tens+units))
	})
	find := func(t *tester, ctx context.Context) (bool, error) {
		t.person.say("Modules like this one come in several widths. " + noFault)
		v := textScene(info, "these digits, and no more to their right:", tens[:info.Cols], units[:info.Cols])
		fits, err := t.ask(ctx, a, v.drawnBy(ruler))
		if fits || err != nil {
			return fits, err
		}
		numbered := scene{draw: ruler, looks: "each column's number, with its tens above its units."}
		n, err := t.count(ctx, numbered, "What is the number of the last column?", len(units))
		if n == 0 || err != nil {
			return false, err
		}
		t.adopt(finding{a.withNumber(cols, n, usualCols), fmt.Sprintf("This module has %d columns.", n)})
		return true, t.close()
	}
	return []step{{title: "Width", find: find, essential: true, advice: lostBytesAdvice(a)}}
}

func samsung16T2Steps(info vfd.Info, _ address) []step {
	return []step{
		{title: "Character set", advice: []string{otherROM}, scenes: []scene{
			textScene(info, theseCharacters, `\~¥£ ÄÖÜ äöüñ`, "αβπΩ ←↑→↓ ｱｲｳ"),
		}},
		{title: "User glyphs", advice: []string{noGlyphs, badDots}, scenes: []scene{
			textScene(info, "these eight characters, the right way up:", "Glyphs", "€ ₹ ₽ ₺ Ж Я Ł é"),
		}},
	}
}
