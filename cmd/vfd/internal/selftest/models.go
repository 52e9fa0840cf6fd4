package selftest

import (
	"cmp"
	"context"
	"image"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
)

// model is what the test knows of one module beyond its Info.
type model struct {
	dimmed []int // the brightness levels below full, in percent
	steps  func(vfd.Info) []step
}

var models = map[string]model{
	"samsung20l2": {[]int{80, 60, 40}, samsung20L2Steps},
	"samsung16t2": {[]int{75, 50, 25}, samsung16T2Steps},
	"samsung160s": {[]int{75, 50, 25}, samsung160SSteps},
	"futaba1202":  {[]int{75, 50, 25}, futaba1202Steps},
	"futaba1212":  {[]int{79, 54, 45, 32}, futaba1212Steps},
	"escpos":      {dimmed: []int{75, 50, 25}},
	"cd5220":      {dimmed: []int{75, 50, 25}},
	"logic":       {dimmed: []int{60, 40, 20}},
}

const (
	theseCharacters = "these characters, if not in quite these shapes:"
	otherROM        = "Some characters are wrong: this module's ROM differs from the driver's table, and text with them " +
		"will be wrong too. Please report which, with the module's label."
	noGlyphs = "Other characters stand in their place: the module is a look-alike without user glyphs."
	badDots  = "They are upside down or scrambled: this module packs its dots in another order than the driver. " +
		"Please report that, with its label."
)

func samsung20L2Steps(info vfd.Info) []step {
	marks := func(looks string, every int) scene {
		return textScene(info, looks, "Annunciators").then(on(func(d *samsung20l2.Device) error {
			err := d.SetAnnunciators(false)
			for col := 0; col < info.Cols && err == nil; col += every {
				err = d.SetAnnunciator(col, true)
			}
			return err
		}))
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
			title: "Annunciators",
			scenes: []scene{
				marks("a lit mark below each of the 20 columns, and this text:", 1),
				marks("a lit mark below every other column, starting with the first, and this text:", 2),
			},
			undo: on(func(d *samsung20l2.Device) error { return d.SetAnnunciators(false) }),
			advice: []string{
				"There are no marks at all: many look-alikes have none, which affects nothing else.",
				"One mark stays dark: the tube is damaged.",
			},
		},
	}
}

func samsung16T2Steps(info vfd.Info) []step {
	const barRune = '\uE000'
	bars := strings.Repeat(string(barRune), info.Cols)
	return []step{
		{title: "Character set", advice: []string{otherROM}, scenes: []scene{
			textScene(info, theseCharacters, `\~¥£ ÄÖÜ äöüñ`, "αβπΩ ←↑→↓ ｱｲｳ"),
		}},
		{title: "User glyphs", advice: []string{noGlyphs, badDots}, scenes: []scene{
			textScene(info, "these eight characters, the right way up:", "Glyphs", "€ ₹ ₽ ₺ Ж Я Ł é"),
		}},
		{title: "Cursor bars", advice: []string{"One bar stays dark: the tube is damaged."}, scenes: []scene{{
			looks: "a bar below each character's place, and nothing else.",
			draw: on(func(d *samsung16t2.Device) error {
				bar, err := font.GlyphFromImage(pattern(image.Rect(0, 0, 5, 8), image.Rect(0, 7, 5, 8)))
				if err != nil {
					return err
				}
				return cmp.Or(d.Clear(), d.DefineGlyph(barRune, bar), d.Show(bars, bars))
			}),
		}}},
	}
}

// drawnText tests characters that a graphic module's ROM lacks.
func drawnText(info vfd.Info) step {
	return step{title: "Drawn characters", advice: []string{badDots}, scenes: []scene{
		textScene(info, "this text, the right way up:", "Total 9,99 €", "Łódź Ćuprija"),
	}}
}

func samsung160SSteps(info vfd.Info) []step {
	lines := []string{"ÄÖÜ éñ £¥°±µ", "←↑→↓ ≤≥ ▲▼"}
	return []step{
		{title: "Large font", scenes: []scene{inLargeFont(theseCharacters, lines...)}, undo: smallFont, advice: []string{otherROM}},
		drawnText(info),
	}
}

func inLargeFont(looks string, lines ...string) scene {
	return textScene(vfd.Info{Cols: 14, Rows: 2}, "a font twice as high, with "+looks, lines...).drawnBy(on(func(d *samsung160s.Device) error {
		return cmp.Or(d.SetFont(samsung160s.Font11x16), d.Show(lines...))
	}))
}

var smallFont = on(func(d *samsung160s.Device) error { return d.SetFont(samsung160s.Font6x8) })

func futaba1202Steps(info vfd.Info) []step {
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
	return []step{
		{title: "Languages", advice: []string{otherROM}, scenes: []scene{textScene(info, theseCharacters, lines...).drawnBy(eachInItsSet)}},
		drawnText(info),
	}
}

func futaba1212Steps(info vfd.Info) []step {
	redefined := on(func(d *futaba1212.Device) error {
		narrow, _ := font.Face8x16().Lookup('€')
		wide, _ := font.Face8x16().Lookup('한')
		return cmp.Or(d.DefineGlyph('ｦ', narrow), d.DefineGlyph('唖', wide), d.Show("Glyphs", "ｦ 唖"))
	})
	return []step{
		{title: "Japanese", advice: []string{otherROM}, scenes: []scene{
			textScene(info, theseCharacters, "合計 ¥1,280", "ありがとう ｱｲｳ"),
		}},
		drawnText(info),
		{
			title: "User glyphs",
			skip: func(a address) string {
				if a.has(noCache) {
					return "this module may not take them"
				}
				return ""
			},
			scenes: []scene{textScene(info, "a euro sign and a Korean syllable, the right way up:", "Glyphs", "€ 한").drawnBy(redefined)},
			// Only a reset gives the two characters their own shapes back.
			undo: on(func(d *futaba1212.Device) error { return d.Reset(context.Background()) }),
			advice: []string{
				"ｦ or 唖 stands there: this module takes no glyphs, or reads their codes in another way than the driver. " +
					"That affects only DefineGlyph. Please report it, with the module's label.",
				badDots,
			},
		},
	}
}
