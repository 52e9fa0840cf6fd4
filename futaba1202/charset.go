package futaba1202

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/text"
)

// Font is a size of text.
type Font int

// The fonts, with the grid that each gives the screen.
const (
	Font8x16 Font = iota // 20×4 cells; CJK characters are 16×16
	Font6x8              // 26×8 cells; no CJK characters
)

func (f Font) check() error {
	if f != Font8x16 && f != Font6x8 {
		return fmt.Errorf("%w: font is %d; use Font8x16 or Font6x8", vfd.ErrRange, f)
	}
	return nil
}

// Language is one of the ROM's two-byte character sets.
type Language int

// The languages.
const (
	SimplifiedChinese  Language = iota // GB 2312
	TraditionalChinese                 // Big5
	Japanese                           // Shift-JIS
	Korean                             // KS C 5601
)

var languages = []Language{SimplifiedChinese, TraditionalChinese, Japanese, Korean}

var sets = [...]codepage.Set{codepage.GB2312, codepage.Big5, codepage.ShiftJIS, codepage.KSC5601}

func (l Language) check() error {
	if l < 0 || l > Korean {
		return fmt.Errorf("%w: language is %d; use SimplifiedChinese, TraditionalChinese, Japanese or Korean", vfd.ErrRange, l)
	}
	return nil
}

func (l Language) page() plan.Pages { return 1 << l }

func (l Language) has(r rune) bool {
	_, ok := sets[l].Code(r)
	return ok
}

func checkWideGlyphs(chars []rune) error {
	if len(chars) > glyphsPerSize {
		return fmt.Errorf("%w: there are %d wide glyphs; the module holds %d", vfd.ErrRange, len(chars), glyphsPerSize)
	}
	if i := slices.IndexFunc(chars, func(r rune) bool { return !screen.IsTwoCells(r) }); i >= 0 {
		return fmt.Errorf("%w: %q cannot have a 16×16 glyph; use a character of two cells, such as a Han character or an emoji", vfd.ErrRange, chars[i])
	}
	return nil
}

// charset chooses the language for each character.
type charset struct {
	preferred  Language
	wideGlyphs []rune
}

func (f Font) onScreen(hasWide screen.Has) screen.Font {
	if f == Font6x8 {
		return screen.Font{Face: font.Face6x8(), Narrow: screen.IsASCII}
	}
	return screen.Font{Face: font.Face8x16(), Narrow: screen.IsASCII, Wide: hasWide}
}

func (c *charset) hasWide(r rune) bool {
	return slices.Contains(c.wideGlyphs, r) || slices.ContainsFunc(languages, func(l Language) bool { return l.has(r) })
}

// Pages returns the languages in which a character is right; none for all.
func (c *charset) Pages(r rune, wide bool) plan.Pages {
	switch {
	case !wide && (r == '\\' || r == '~'):
		// Japanese and Korean fonts have ¥, ₩ or an overline at these codes.
		return SimplifiedChinese.page() | TraditionalChinese.page()
	case !wide || slices.Contains(c.wideGlyphs, r):
		return 0
	case unicode.In(r, unicode.Hiragana, unicode.Katakana) && Japanese.has(r):
		return Japanese.page()
	}
	var pages plan.Pages
	for _, l := range languages {
		if l.has(r) {
			pages |= l.page()
		}
	}
	switch {
	case pages == 0 || !unicode.Is(unicode.Han, r):
		return pages
	case pages&c.preferred.page() != 0:
		return c.preferred.page()
	}
	// One language, so that the shape does not depend on what came before.
	return 1 << pages.First()
}

// appendCode appends the code of a character in a language that has it.
func (c *charset) appendCode(dst []byte, r rune, wide bool, l Language) []byte {
	if !wide {
		return append(dst, byte(r))
	}
	code, _ := sets[l].Code(r)
	if i := slices.Index(c.wideGlyphs, r); i >= 0 {
		code = firstWideGlyph + uint16(i)
	}
	return append(dst, byte(code>>8), byte(code))
}

// bestFor returns the one language that has the most of a text's characters.
func (c *charset) bestFor(line string) Language {
	cells := text.AppendCells(nil, line, longScroll)
	best, most := c.preferred, -1
	for _, l := range append([]Language{c.preferred}, languages...) {
		count := 0
		for _, cell := range cells {
			if r := cell.Rune; r != 0 && l.has(r) || screen.IsASCII(r) && c.Pages(r, false)&l.page() != 0 {
				count++
			}
		}
		if count > most {
			best, most = l, count
		}
	}
	return best
}
