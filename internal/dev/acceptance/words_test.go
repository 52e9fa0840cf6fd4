package acceptance

import (
	"cmp"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

func TestAWordIsInItsOwnLettersOrInStandIns(t *testing.T) {
	each(t, []rig{s16t2}, func(t *testing.T, b *bench) {
		b.must(b.Show("Хліб Ужгород", "До сплати 5₴"))
		b.glass.Expect(t, "Xлiб Ужгopoд", "Дo splati 5₴")
		b.shows("Cà phê sữa", "Cà phê sua")
		b.shows("ЖБДЗИЛФЮ м'ясо", "ЖБДЗИЛФЮ m'aso")
	})
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		b.shows("ŵŷĝĥé 5€", "wyghe 5€")
		b.shows("אבגדה אב", "בא ?????")
	})
	// The 6×8 font has no letter with two marks, and "đương" is another word.
	each(t, []rig{s160s}, func(t *testing.T, b *bench) { b.shows("Cà phê đường", "Cà phê duong") })
}

func TestAWordThatStaysKeepsItsLetters(t *testing.T) {
	each(t, []rig{s16t2}, func(t *testing.T, b *bench) {
		b.must(b.Show("", "До сплати"))
		const next = "Жувальна\nДо сплати"
		if got, want := strings.Join(vfd.Missing(b.Display, next), ""), "Жувльн"; got != want {
			t.Errorf("Missing = %q, want %q", got, want)
		}
		b.must(b.Show(next))
		b.glass.Expect(t, "Zuval'na", "Дo cплaти")
	})
}

func TestBarEnds(t *testing.T) {
	each(t, []rig{pole, s16t2}, func(t *testing.T, b *bench) {
		if got := b.read("█▎█▍█▋█▊"); got != "█▎█▍█▋█▊" {
			t.Errorf("got %q", got)
		}
	})
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		b.shows("█▊", "█▊")
		b.shows("█▊ ▋▍▎ ŵŷĝ €", "██ █   ŵŷĝ €")
	})
}

func TestMarksAreStacked(t *testing.T) {
	eachFont(t, func(t *testing.T, b *bench) {
		if b.Info().CellHeight < 16 {
			return
		}
		for written, want := range map[string]string{
			"ข้าว ขาว": "ข้าว ขาว", "ที่นี่ กุ้ง": "ที่นี่ กุ้ง", "น้ำปั่น": "น้ำปั่น", "ເຂົ້າ": "ເຂົ້າ", "Ẹ\u0301kọ\u0301": "Ẹ\u0301kọ\u0301",
			"за\u0301мки": "за\u0301мки", "א\u05B8ב\u05BC": "ב\u05BCא\u05B8", "ر\u064Eب\u0651": "\uFE8F\u0651\uFEAD\u064E",
		} {
			b.shows(written, want)
			if got := strings.TrimSpace(b.glass.Lines()[0]); !b.glass.Shows(got) || len([]rune(got)) != len([]rune(want)) {
				t.Errorf("%+q reads as %+q", written, got)
			}
			if missing := vfd.Missing(b.Display, written); missing != nil {
				t.Errorf("%+q of %+q are missing", missing, written)
			}
		}
		if b.read("ข้าว") != "ข้าว" || b.glass.Shows("ขาว") {
			t.Error("rice reads as white")
		}
	})
}

func TestThePoleEmulatorDrawsPC864(t *testing.T) {
	each(t, []rig{pole}, func(t *testing.T, b *bench) {
		for code := 0xA2; code <= 0xFD; code++ {
			r, ok := codepage.PC864.Rune(byte(code))
			if !ok {
				continue
			}
			b.must(b.Show(string(r)))
			want, ok := font.Face5x7().Lookup(rune([]rune(b.glass.Lines()[0])[0]))
			if got, _ := font.GlyphFromImage(b.glass.Dots().SubImage(want.Bounds())); !ok || got != want {
				t.Errorf("%U is drawn as\n%v", r, got)
			}
		}
	})
}

var shopWords = strings.Fields(`אבגדה שלום חלב קפה До сплати Жувальна Їжак Ґанок Φέτα ψωμί Łódź Brașov ŵŷĝĥ đường Việt قهوة الإجمالي لأن
	پنیر گوشت ข้าว ที่นี่ दूध 合計 ガス 원두 ５ 12,50 ۱۲۵۰۰ ١٢٥ १२ 5€ ₴ ₹ ﷼ ৳ 9円 9元 9원 ௹ ½ 1⁹ ★ ♪ ≤ «a» ‘x’ – ▎ 😀 q́ ? Tea`)

// TestMissingAgreesWithTheGlass reads each cell, on a display that keeps its history.
func TestMissingAgreesWithTheGlass(t *testing.T) {
	eachFont(t, func(t *testing.T, b *bench) {
		r, cols := newDice(13), b.Info().Cols
		rows := make([]string, 2)
		for range rounds(120) {
			for i := range rows {
				var words []string
				for range 1 + r.IntN(4) {
					words = append(words, shopWords[r.IntN(len(shopWords))])
				}
				if b.Info().Width == 0 && r.IntN(3) == 0 {
					words = append(words, r.text(12))
				}
				if r.IntN(3) > 0 {
					rows[i] = layout.Truncate(strings.Join(words, " "), cols)
				}
			}
			screen := strings.Join(rows, "\n")
			before := vfd.Missing(b.Display, screen)
			b.must(b.Show(screen))
			glass := b.glass.Lines()
			want := notOnGlass(b, rows, glass)
			for _, got := range [][]string{before, vfd.Missing(b.Display, screen)} {
				if slices.Sort(got); !slices.Equal(got, want) {
					t.Fatalf("%+q shows as %+q: Missing = %+q, want %+q", rows, glass[:2], got, want)
				}
			}
		}
	})
}

// notOnGlass lists, sorted, the graphemes of rows whose cells hold another shape.
func notOnGlass(b *bench, rows, glass []string) (missing []string) {
	for row, line := range rows {
		var cells []string
		for g, width := range text.Graphemes(glass[row]) {
			cells = append(cells, []string{g, ""}[:width]...)
		}
		col := 0
		for source, c := range text.Visual(line) {
			if !hasShape(b, cells[col], c) {
				for g := range text.Graphemes(source) {
					missing = append(missing, g)
				}
			}
			col += layout.Width(string(c.Rune))
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}

var facesByCell = map[image.Point]*font.Face{
	{6, 8}: font.Face6x8(), {8, 16}: font.Face8x16(), {11, 16}: font.Face11x16(), {12, 24}: font.Face12x24(), {16, 32}: font.Face16x32(),
}

// hasShape reports whether what was read from a cell looks like c.
func hasShape(b *bench, read string, c text.Cell) bool {
	got := []rune(read)
	if c.Approx && len(got) == 1 {
		return false
	}
	if !c.Approx && (got[0] == c.Rune || slices.Contains(text.LookAlikes(c.Rune), got[0]) || slices.Contains(text.FewerJoins(c.Rune), got[0])) {
		return true
	}
	if c.Rune == 'ﾟ' && got[0] == '°' {
		return true // one code of the 16T202DA1J
	}
	if plain, ok := text.Plain(c.Rune); ok && got[0] == plain {
		return plain == ' ' // any other has a shape in the ROM that is not known
	}
	face := cmp.Or(facesByCell[image.Pt(b.Info().CellWidth, b.Info().CellHeight)], font.Face5x7())
	want, ok := face.Compose(c.Rune, c.Marks.Append(nil)...)
	shown, _ := face.Compose(got[0], got[1:]...)
	return ok && shown == want
}
