package l203

import (
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/codepage"
)

const (
	// jumperedPage is PC866 and not the factory's PC437, so that a driver which
	// counts on the jumpers shows the wrong letters.
	jumperedPage = 2
	// unknownPage is CP10, for which no table is published.
	unknownPage = 5
)

// pages is in the order of 5.4.18.
var pages = [...]codepage.Page{
	0: codepage.PC437, 1: codepage.PC850, 2: codepage.PC866, 3: codepage.PC737,
	4: codepage.PC775, 6: codepage.PC864, 7: codepage.PC852,
}

func pageName(n byte) string {
	if n == unknownPage {
		return "CP10"
	}
	return pages[n].String()
}

// nationalCodes are the codes that ESC R changes.
const nationalCodes = "#$@[\\]^`{|}~"

// nationalSets has the names of 5.4.16 and the characters of Epson's sets of
// the same names.
var nationalSets = [...]struct{ name, chars string }{
	{"U.S.A.", nationalCodes},
	{"France", "#$à°ç§^`éùè¨"},
	{"Germany", "#$§ÄÖÜ^`äöüß"},
	{"U.K.", "£$@[\\]^`{|}~"},
	{"Denmark 1", "#$@ÆØÅ^`æøå~"},
	{"Sweden", "#¤ÉÄÖÅÜéäöåü"},
	{"Italy", "#$@°\\é^ùàòèì"},
	{"Spain 1", "₧$@¡Ñ¿^`¨ñ}~"},
	{"Japan", "#$@[¥]^`{|}~"},
	{"Norway", "#¤ÉÆØÅÜéæøåü"},
	{"Denmark 2", "#$ÉÆØÅÜéæøåü"},
}

func romRune(code, national, page byte) rune {
	if code < 0x7F {
		if i := strings.IndexByte(nationalCodes, code); i >= 0 {
			return []rune(nationalSets[national].chars)[i]
		}
		return rune(code)
	}
	if code >= 0x80 && page != unknownPage {
		if r, ok := pages[page].Rune(code); ok {
			return r
		}
	}
	return utf8.RuneError
}
