package pole_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/vfdtest"
)

func each(t *testing.T, test func(t *testing.T, model string, d display)) {
	for name, d := range displays {
		model, _, _ := strings.Cut(name, ",")
		t.Run(name, func(t *testing.T) { test(t, model, d) })
	}
}

// leftBehind has each set's commands that leave something behind.
var leftBehind = map[string][]string{
	"escpos": {
		"1F 02", "1F 03", "1F 24 14 02", "1F 43 01", "1F 58 01", "1F 72 01", "1B 52 02", "1B 74 02", "1B 3D 03", "1B 3D 01 'a' 1B 3D 01",
		"1B 25 01 1B 26 01 '01' 02 7F 7F 01 7F '01' 1B 26 01 '``' 01 7F '`'",
	},
	"cd5220": {"1B 12", "1B 13", "1B 6C 14 02", "1B 5F 01", "1B 2A 01", "1B 3D 03", "1B 3D 01 'a' 1B 3D 01", "1B 2A 01 1B 51 42 78*20 0D 1B 51 41"},
	"logic":  {"12", "13", "10 27", "04 20", "1F", "01 'a' 21 23 02"},
}

func TestOpeningAfterAnyEarlierProgram(t *testing.T) {
	each(t, func(t *testing.T, model string, d display) { d.OpensAfter(t, leftBehind[model]...) })
}

// withoutGlyphs leaves out the characters that a timed refresh defines only once an hour.
func withoutGlyphs(d display) display {
	replacer := strings.NewReplacer("Щ", "ä", "и", "é", "₹", "£", "₽", "¥", "₴", "ñ", "₪", "ß", "€", "¢")
	d.Lines = []string{replacer.Replace(d.Lines[0]), replacer.Replace(d.Lines[1])}
	return d
}

func TestATimedRefreshGoesInUnseenSlices(t *testing.T) {
	for name, d := range displays {
		settings := []string{"brightness", "cursor", "display mode"}
		if name == "cd5220" {
			settings = nil // it takes none between rows
		}
		t.Run(name, func(t *testing.T) { withoutGlyphs(d).RenewsInSlices(t, dimming(40), settings...) })
	}
	for _, d := range []display{plainESCPOS, plainCD5220, plainLogic} {
		t.Run("dark", func(t *testing.T) { withoutGlyphs(d).RenewsInSlices(t, dimming(0)) })
	}
}

func TestADimmedCD5220StaysSteadyUntilARefreshIsAskedFor(t *testing.T) {
	plainCD5220.At(2400).Run(t, func(b *bench) {
		b.Must(b.Device.Show(ascii...), b.Device.SetBrightness(50))
		b.RenewsUnseen()
		b.Has("brightness", "100%")
		b.Renew(true, nil)
		b.Has("brightness", "50%")
		b.Shows(ascii...)
	})
}

func TestLiveHeals(t *testing.T) {
	t.Run("escpos", func(t *testing.T) {
		withoutGlyphs(plainESCPOS).Heals(t, "1B 3D 01", "1F 24 14", "1F 02", "1B 52 02", "1B 74 02", "1B 26 01 '11' 05 7F*5", "1B 26 01 20 7E 00 00")
	})
	t.Run("cd5220", func(t *testing.T) { plainCD5220.Heals(t, "1B 51 41 'x'", "1B 51 42", "1B 6C 01", "1B 3D 01", "0C") })
	t.Run("cd5220, cells", func(t *testing.T) { displays["cd5220, cells"].Heals(t, "1B 6C 01", "1B 3D 01", "1B 12") })
	t.Run("logic", func(t *testing.T) { plainLogic.Heals(t, "10", "04", "1F", "12") })
	t.Run("logic, shared line", func(t *testing.T) { displays["logic, shared line"].Heals(t, "01 21 23", "10", "04") })
}

func TestSharedLine(t *testing.T) {
	for model, stray := range map[string]string{"escpos": "", "cd5220": "", "logic": "\x01"} {
		t.Run(model, func(t *testing.T) { displays[model+", shared line"].SharesTheLine(t, stray, printing("")) })
	}
}

var walk = modeltest.Walk[device]{
	Lines:       []string{"", ascii[0], ascii[1], "(((((((((((((((", "bs#bs#bs#bs#bs#bs#", "Käse 3,20 €", "Щи ₹₽₺₴₪ ŵ", "合計"},
	Settings:    []string{"peripheral", "brightness"},
	DarkIsBlank: true,
	Actions: []modeltest.Action[device]{
		func(d device, _ *rand.Rand) error { return d.WritePrinter([]byte("\x1b@receipt\n")) },
		func(d device, r *rand.Rand) error { return modeltest.Renewing(d, r.IntN(8), modeltest.Flip(r)) },
		func(d device, r *rand.Rand) error {
			return d.PrintAt(r.IntN(20), 1, modeltest.Pick(r, "(", "b", "s", "#"))
		},
	},
}

// watched is a rig that checks at the end, in all that was sent, for each set's storing commands.
func watched(t *testing.T, d display) modeltest.Rig[device] {
	return func() (device, *vfdtest.Emulator, modeltest.Link, error) {
		dev, glass, link, err := d.After(nil)()
		t.Cleanup(func() {
			if stored := glass.StoringCommands(); len(stored) > 0 {
				t.Errorf("the display took %q", stored)
			}
			for _, code := range []string{"\x1f(", "\x1b#", "\x1bb", "\x1bs", "\x02\x05"} {
				if bytes.Contains(link.Bytes(), []byte(code)) {
					t.Errorf("% X was sent", code)
				}
			}
		})
		return dev, glass, link, err
	}
}

func TestAnyMixOfCallsAndFaults(t *testing.T) {
	each(t, func(t *testing.T, _ string, d display) {
		walk.Run(t, watched(t, d))
	})
}

func TestCallsFromManyGoroutines(t *testing.T) {
	for _, d := range []display{plainESCPOS, plainCD5220, plainLogic} {
		walk.Race(t, d.After(nil))
	}
}

func TestNoGlyphSpellsAStoringCommand(t *testing.T) {
	watched(t, escpos(pole.Options{Glyphs: new(95)}, vfdtest.Options{})).Run(t, func(b *bench) {
		for r := '¡'; r < '\u2800'; r++ {
			b.Must(b.Device.Show(string(r) + "(b"))
		}
		if b.Lawful(); !bytes.Contains(b.Link.Bytes(), []byte{0x05, 0x9F}) {
			b.Error("no glyph starts with the column 1F, so little was checked")
		}
	})
}
