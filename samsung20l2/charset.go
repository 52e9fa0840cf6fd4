package samsung20l2

import (
	"strings"

	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
)

// CodePage is the set of characters at codes 80 to FF.
type CodePage int

// The code pages.
const (
	PC437 CodePage = iota // United States
	PC850                 // Western European
	PC866                 // Cyrillic
	PC737                 // Greek
	PC775                 // Baltic
	CP10                  // for the DP86-20; its characters are not known, so only WriteCodes uses it
	PC864                 // Arabic
	PC852                 // Central European
)

var codePages = [...]codepage.Page{
	PC437: codepage.PC437, PC850: codepage.PC850, PC866: codepage.PC866, PC737: codepage.PC737,
	PC775: codepage.PC775, PC864: codepage.PC864, PC852: codepage.PC852,
}

// NationalSet replaces twelve ASCII characters with a country's own.
type NationalSet int

// The national sets.
const (
	USA NationalSet = iota
	France
	Germany
	UK
	Denmark1
	Sweden
	Italy
	Spain1
	Japan
	Norway
	Denmark2
)

// The datasheet's table is not legible; these are Epson's sets of the same names.
var nationalSets = [...]string{
	USA:      "#$@[\\]^`{|}~",
	France:   "#$à°ç§^`éùè¨",
	Germany:  "#$§ÄÖÜ^`äöüß",
	UK:       "£$@[\\]^`{|}~",
	Denmark1: "#$@ÆØÅ^`æøå~",
	Sweden:   "#¤ÉÄÖÅÜéäöåü",
	Italy:    "#$@°\\é^ùàòèì",
	Spain1:   "₧$@¡Ñ¿^`¨ñ}~",
	Japan:    "#$@[¥]^`{|}~",
	Norway:   "#¤ÉÆØÅÜéæøåü",
	Denmark2: "#$ÉÆØÅÜéæøåü",
}

// glyphCodes are the codes of the user glyphs: characters that a till seldom
// shows, since each of them costs switching the glyphs off.
var glyphCodes = [4]byte{'`', '^', '~', '|'}

func isGlyphCode(code byte) bool {
	return code == glyphCodes[0] || code == glyphCodes[1] || code == glyphCodes[2] || code == glyphCodes[3]
}

// inROM leaves out the no-break space, for which a plain one saves a change of page.
func inROM(r rune) bool { return screen.IsASCII(r) || r > 0xA0 && pagesOf(screen.Symbol(r)) != 0 }

// pagesOf returns the pages that hold a symbol, or none if it needs no page.
func pagesOf(s screen.Symbol) plan.Pages {
	if s < 0x80 {
		return 0
	}
	if code, ok := s.Raw(); ok {
		return 1 << (code >> 8)
	}
	var pages plan.Pages
	for page, table := range codePages {
		if _, ok := table.Byte(rune(s)); ok && CodePage(page) != CP10 {
			pages |= 1 << page
		}
	}
	return pages
}

// codeOf returns the code of a symbol on a page that holds it.
func codeOf(s screen.Symbol, page CodePage) byte {
	if s < 0x80 {
		return byte(s)
	}
	if code, ok := s.Raw(); ok {
		return byte(code)
	}
	code, _ := codePages[page].Byte(rune(s))
	return code
}

// symbolOf returns what a code shows.
func symbolOf(code byte, page CodePage, set NationalSet) screen.Symbol {
	if i := strings.IndexByte(nationalSets[USA], code); i >= 0 {
		return screen.Symbol([]rune(nationalSets[set])[i])
	}
	if screen.IsASCII(rune(code)) {
		return screen.Symbol(code)
	}
	return screen.Raw(uint16(page)<<8 | uint16(code))
}
