package main

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
)

func open(t *testing.T, model string) (*live.Display, *vfdtest.Emulator) {
	glass, _ := vfdtest.New(model, nil)
	info, _ := connect.Info(model + ":sim")
	d, err := live.New(func() (vfd.Display, error) { return connect.OpenOn(glass, model+":sim") }, &live.Options{Info: info})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { d.Close() })
	return d, glass
}

// words reads the glass with one space between words, and none after the marker.
func words(glass *vfdtest.Emulator) string {
	text := strings.Join(strings.Fields(strings.Join(glass.Lines(), " ")), " ")
	return strings.ReplaceAll(text, "> ", ">")
}

func onEveryModule(t *testing.T, test func(t *testing.T, d *live.Display, glass *vfdtest.Emulator)) {
	for _, model := range vfdtest.Models() {
		t.Run(model, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				d, glass := open(t, model)
				test(t, d, glass)
				if list := glass.Violations(); len(list) > 0 {
					t.Error(list)
				}
			})
		})
	}
}

func TestAVisitInEachLanguage(t *testing.T) {
	screens := [][]string{
		{">Deutsch English", ">Einzel 2,90", ">Woche 36,00", "Offen 34,00", "Offen 9,50", "PIN eingeben ● ○ ○ ○", "● ● ● ●", "Karte abgelehnt Bitte", "Ihre Nummer A 107 → 3"},
		{"Deutsch >English", ">Single 2,90", ">Week 36,00", "To pay 34,00", "To pay 9,50", "your PIN ● ○ ○ ○", "● ● ● ●", "Card declined Please", "Your number A 107 → 3"},
	}
	inASCII := strings.NewReplacer("●", "*", "○", "o", "→", ">")
	onEveryModule(t, func(t *testing.T, d *live.Display, glass *vfdtest.Emulator) {
		for spoken := range languages {
			for i, screen := range visit(spoken) {
				if err := d.Set(screen); err != nil {
					t.Error(err)
				}
				d.Flush(t.Context())
				want := screens[spoken][i]
				if len(vfd.Missing(d, want)) > 0 {
					want = strings.ReplaceAll(inASCII.Replace(want), "> ", ">")
				}
				if got := words(glass); !strings.Contains(got, want) {
					t.Errorf("the glass shows %q, without %q", got, want)
				}
			}
		}
	})
}

func TestAllOfTheAdviceIsShown(t *testing.T) {
	onEveryModule(t, func(t *testing.T, d *live.Display, glass *vfdtest.Emulator) {
		d.Set(languages[1].cardError())
		var pages []string
		for range 10 {
			time.Sleep(time.Second)
			d.Flush(t.Context())
			if page := strings.TrimPrefix(words(glass), "Card declined "); !slices.Contains(pages, page) {
				pages = append(pages, page)
			}
		}
		if strings.Join(pages, " ") != "Please remove it and try another card" {
			t.Errorf("the pages are %q", pages)
		}
	})
}
