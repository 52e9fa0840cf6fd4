package text_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/internal/text"
)

func standIns(s string) []string { return text.StandIns(text.AppendCells(nil, s, 2)[0]) }

func TestPlain(t *testing.T) {
	for r, want := range map[rune]rune{
		'\u00A0': ' ', '\u2009': ' ', '\u202F': ' ', '\u3000': ' ', '’': '\'', '„': '"', '–': '-', '−': '-',
		'Ａ': 'A', '！': '!', '～': '~', '￥': '¥', '￦': '₩', '￠': '¢',
		' ': 0, 'a': 0, 'é': 0, '€': 0, 'ｱ': 0,
	} {
		if got, ok := text.Plain(r); got != want || ok != (want != 0) {
			t.Errorf("Plain(%q) = %q, %v, want %q", r, got, ok, want)
		}
	}
}

func TestLookAlikes(t *testing.T) {
	for r, want := range map[rune]string{
		'\u0410': "A\u0391", '\u043E': "o\u03BF", '\u0401': "\u00CB", '\u00B5': "\u03BC", '\u03BC': "\u00B5",
		'\u03A9': "\u2126", '\u0393': "\u0413", 'Ж': "", '0': "", '€': "",
	} {
		if got := string(text.LookAlikes(r)); got != want {
			t.Errorf("LookAlikes(%U) = %+q, want %+q", r, got, want)
		}
	}
	for r := range rune(0x10000) {
		for _, other := range text.LookAlikes(r) {
			if other == r || !slices.Contains(text.LookAlikes(other), r) {
				t.Errorf("%U looks like %U, but not the reverse", r, other)
			}
		}
	}
}

func TestStandIns(t *testing.T) {
	for in, want := range map[string]string{
		"é": "e", "ệ": "ẹ ê e", "Ł": "L", "Æ": "A", "ß": "β s", "ș": "ş s", "İ": "I", "q\u0301": "q",
		"Ж": "Z", "й": "и y", "Ё": "Е E", "Ґ": "Г G", "ά": "α a", "Ω": "O",
		"ガ": "ｶﾞ ｶ ga", "が": "ｶﾞ ｶ ga", "ん": "ﾝ n", "ー": "ｰ -", "。": "｡ .",
		"٣": "3", "۴": "٤ 4", "३": "3", "𝟗": "9", "،": ",",
		"\uFE92": "\uFE91 \uFE8F \u0628", "\uFE90": "\uFE8F \u0628",
		"×": "x", "÷": "/", "…": ".", "•": "∙ · *", "™": "*", "™\uFE0F": "™ TM", "²": "2", "㎏": "kg",
		"Ａ": "A", "￥": "¥ Y", "€": "E",
		"a": "", "≠": "", "½": "", "合": "", "합": "", "🍺": "", "？": "", "£": "", "₹": "", "₨": "",
	} {
		if got := strings.Join(standIns(in), " "); got != want {
			t.Errorf("StandIns(%q) = %+q, want %+q", in, got, want)
		}
	}
	if got := text.StandIns(text.Cell{}); got != nil {
		t.Errorf("a right half has stand-ins %q", got)
	}
}

func TestStandInsKeepTheirContract(t *testing.T) {
	for r := range rune(0x20000) {
		cells := text.AppendCells(nil, string(r), 2)
		if len(cells) == 0 || !unicode.IsGraphic(r) || unicode.In(r, unicode.Han, unicode.Hangul) && r%64 != 0 {
			continue
		}
		for _, s := range text.StandIns(cells[0]) {
			runes := utf8.RuneCountInString(s)
			if s == "" || s == "?" || runes > len(cells) || len(text.AppendCells(nil, s, 9)) != runes {
				t.Errorf("%U in %d cells has the stand-in %+q", r, len(cells), s)
			}
			if plain, _ := text.Plain(r); strings.ContainsFunc(s, text.IsCurrency) && s != string(plain) {
				t.Errorf("%U has the currency %q as a stand-in", r, s)
			}
		}
	}
}

func TestAlphabetsReachASCII(t *testing.T) {
	for _, block := range [][2]rune{{'À', 'ſ'}, {'Ạ', 'ỹ'}, {'Ά', 'ώ'}, {'Ѐ', 'џ'}, {'ぁ', 'ゖ'}, {'ァ', 'ヶ'}} {
		for r := block[0]; r <= block[1]; r++ {
			if all := standIns(string(r)); unicode.IsLetter(r) && (len(all) == 0 || all[len(all)-1][0] > '~') {
				t.Errorf("%c has only %q", r, all)
			}
		}
	}
}

func TestArabicReachesPC864(t *testing.T) {
	onPage := func(s string) bool {
		r, _ := utf8.DecodeRuneInString(s)
		_, ok := codepage.PC864.Byte(r)
		return ok
	}
	for _, letter := range "ءآأؤإئابةتثجحخدذرزسشصضطظعغـفقكلمنهوىي" + "پچژکگیۀٹڈڑںھہےڤٱ" {
		for _, context := range []string{"x", "بx", "xب", "بxب", "لx", "بلx"} {
			word := strings.Replace(context, "x", string(letter), 1)
			for _, c := range text.Sources(word) {
				if !onPage(string(c.Rune)) && !slices.ContainsFunc(text.StandIns(c), onPage) {
					t.Errorf("%U in %+q reaches no glyph through %+q", c.Rune, word, text.StandIns(c))
				}
			}
		}
	}
}

func TestIsCurrency(t *testing.T) {
	for _, r := range "$€£¥₹₽₪﷼E%円" {
		if want := !strings.ContainsRune("E%円", r); text.IsCurrency(r) != want {
			t.Errorf("IsCurrency(%q) is not %v", r, want)
		}
	}
}
