package samsung20l2_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/samsung20l2"
)

func TestCodePages(t *testing.T) {
	for n, c := range []struct {
		page  samsung20l2.CodePage
		code  byte
		shows string
	}{
		{samsung20l2.PC437, 0x9B, "¢"}, {samsung20l2.PC850, 0x9B, "ø"}, {samsung20l2.PC866, 0xF0, "Ё"},
		{samsung20l2.PC737, 0x97, "Ω"}, {samsung20l2.PC775, 0x83, "ā"}, {samsung20l2.CP10, 0x80, "\uFFFD"},
		{samsung20l2.PC864, 0xB3, "٣"}, {samsung20l2.PC852, 0x9D, "Ł"},
	} {
		pole.Run(t, func(b *bench) {
			d := b.Device
			b.Must(d.Clear(), d.SetCodePage((c.page+1)%8))
			b.Link.Forget()
			b.Must(d.SetCodePage(c.page), d.WriteCodes([]byte{c.code}))
			b.Sent(fmt.Sprintf("1B 74 %02X %02X", n, c.code))
			b.Glass.PowerCycle()
			b.Must(d.Refresh(), d.PrintAt(0, 1, "őЖ"), d.WriteCodes([]byte{c.code}))
			b.Shows(c.shows+c.shows, "őЖ")
		})
	}
}

func TestNationalSets(t *testing.T) {
	const codes = "#$@[\\]^`{|}~"
	for n, c := range []struct {
		set   samsung20l2.NationalSet
		shows string
	}{
		{samsung20l2.USA, codes},
		{samsung20l2.France, "#$à°ç§^`éùè¨"},
		{samsung20l2.Germany, "#$§ÄÖÜ^`äöüß"},
		{samsung20l2.UK, "£$@[\\]^`{|}~"},
		{samsung20l2.Denmark1, "#$@ÆØÅ^`æøå~"},
		{samsung20l2.Sweden, "#¤ÉÄÖÅÜéäöåü"},
		{samsung20l2.Italy, "#$@°\\é^ùàòèì"},
		{samsung20l2.Spain1, "₧$@¡Ñ¿^`¨ñ}~"},
		{samsung20l2.Japan, "#$@[¥]^`{|}~"},
		{samsung20l2.Norway, "#¤ÉÆØÅÜéæøåü"},
		{samsung20l2.Denmark2, "#$ÉÆØÅÜéæøåü"},
	} {
		pole.Run(t, func(b *bench) {
			d := b.Device
			b.Must(d.Clear(), d.SetNationalSet((c.set+1)%11))
			b.Link.Forget()
			b.Must(d.SetNationalSet(c.set), d.WriteCodes([]byte(codes)))
			b.Sent(fmt.Sprintf("1B 52 %02X '%s'", n, codes))
			b.Shows(c.shows)
			b.Must(d.PrintAt(0, 1, codes))
			b.Shows(c.shows, codes)
		})
	}
}

// The datasheet does not say whether ESC R changes brackets that are on the glass.
func TestShowUndoesANationalSet(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("[1]"), d.SetNationalSet(samsung20l2.Germany), d.Show("[1]"))
		b.Has("national set", "U.S.A.")
		b.Shows("[1]")
	})
}

// romCharacters returns ASCII and the upper halves of the seven known pages.
func romCharacters() []rune {
	var all []rune
	for r := '!'; r <= '~'; r++ {
		all = append(all, r)
	}
	for code := 0x80; code <= 0xFF; code++ {
		for _, table := range []*charmap.Charmap{charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866} {
			all = append(all, table.DecodeByte(byte(code)))
		}
		for _, page := range []codepage.Page{codepage.PC737, codepage.PC775, codepage.PC864} {
			if r, ok := page.Rune(byte(code)); ok {
				all = append(all, r)
			}
		}
	}
	return all
}

func TestEveryROMCharacterReachesTheGlass(t *testing.T) {
	pole.Run(t, func(b *bench) {
		// With no glyphs, only the ROM can show them.
		b.Must(b.Device.SetUserGlyphs(false))
		for _, r := range romCharacters() {
			// The soft hyphen and the Arabic shadda take no cell.
			if unicode.In(r, unicode.Zs, unicode.Cf, unicode.Mn) {
				continue
			}
			b.Must(b.Device.Show(string(r)))
			if got := strings.TrimSpace(b.Glass.Lines()[0]); got != string(r) {
				b.T.Errorf("%c (%U) shows as %q", r, r, got)
			}
			if missing := b.Device.Missing(string(r)); missing != nil {
				b.T.Errorf("%c (%U) is reported missing", r, r)
			}
		}
		b.Must(b.Device.Clear())
		b.Shows()
	})
}

func TestShowSwitchesPagesWithinALine(t *testing.T) {
	pole.Check(t, commands{{
		Name: "Cyrillic, then Polish", Call: func(d device) error { return d.Show("Ёж Łě") },
		Sends: "1B 74 02 F0 A6 20 1B 74 07 9D D8", Shows: "Ёж Łě",
	}, {
		Name:  "the caller's page comes back",
		Call:  func(d device) error { return errors.Join(d.WriteText("Ё"), d.WriteCodes([]byte{0xF0})) },
		Sends: "1B 74 02 F0 1B 74 00 F0", Shows: "Ё≡",
	}})
}

func TestCharsetRefusals(t *testing.T) {
	pole.Refuses(t, vfd.ErrRange, calls{
		"page 8":  func(d device) error { return d.SetCodePage(8) },
		"page -1": func(d device) error { return d.SetCodePage(-1) },
		"set 11":  func(d device) error { return d.SetNationalSet(11) },
		"set -1":  func(d device) error { return d.SetNationalSet(-1) },
	})
}
