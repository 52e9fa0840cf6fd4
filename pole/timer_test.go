package pole_test

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// till puts a bench's display under live, with the default timer.
func till(b *bench) *live.Display {
	d, err := live.New(func() (vfd.Display, error) { return b.Device, nil }, nil)
	b.Must(err)
	b.Cleanup(func() { _ = d.Close() })
	return d
}

func TestSalesDefineAGlyphOnceAnHour(t *testing.T) {
	const hours = 3
	plainESCPOS.After(nil).Run(t, func(b *bench) {
		d := till(b)
		for minute := range hours * 60 {
			// The glyphs leave the screen and return, with timed refreshes between.
			b.Must(d.Set(view.Line("Чай", "2,60 €"), view.Total("Total", fmt.Sprintf("%d,90 €", minute))))
			time.Sleep(30 * time.Second)
			b.Must(d.Show("Welcome"))
			time.Sleep(30 * time.Second)
		}
		definitions := map[string]int{}
		for _, start := range regexp.MustCompile("\x1b&\x01.").FindAll(b.Link.Bytes(), -1) {
			definitions[string(start)]++
		}
		if len(definitions) != 3 {
			b.Errorf("want the glyphs Ч, й and €, not %v", definitions)
		}
		for start, n := range definitions {
			if n > hours {
				b.Errorf("% X was sent %d times in %d hours", start, n, hours)
			}
		}
	})
}

func TestALostGlyphReturnsWithinAnHourOrWithRefresh(t *testing.T) {
	plainESCPOS.After(nil).Run(t, func(b *bench) {
		d := till(b)
		b.Must(d.Show("Total 12,90 €"), d.Flush(context.Background()))
		b.Glass.PowerCycle()
		time.Sleep(10 * time.Second)
		b.Shows("Total 12,90 `")
		time.Sleep(time.Hour)
		b.Shows("Total 12,90 €")

		b.Glass.PowerCycle()
		b.Must(d.Refresh(), d.Flush(context.Background()))
		b.Shows("Total 12,90 €")
	})
}

func TestTheHourlyRefreshGoesInUnseenSlices(t *testing.T) {
	plainESCPOS.At(9600).Run(t, func(b *bench) {
		b.Must(b.Device.Show(plainESCPOS.Lines...))
		time.Sleep(time.Hour)
		b.Link.Forget()
		b.Steady(func() { b.Renew(false, nil) })
		if n := bytes.Count(b.Link.Bytes(), []byte("\x1b&")); n != 7 {
			b.Errorf("%d of the 7 glyphs were defined", n)
		}
	})
}

func TestNoLostGlyphPassesForPartOfAPrice(t *testing.T) {
	// Digits and their look-alikes, signs, separators, and letters that scale a unit.
	const misleading = "0123456789OoDQlIi|![]ZzSsBbGgq+-~_().,:'%$kKmMcCpP"
	lines := []string{"БГДЖЗИЙЛПФЦЧШЩЪЫЬЭЮЯ", "бвгджзийклмнптфцчшщ€"}
	plainESCPOS.After(nil).Run(t, func(b *bench) {
		b.Must(b.Device.Show(lines...))
		b.Glass.PowerCycle()
		b.Renew(false, nil)
		if shown := strings.Join(b.Glass.Lines(), ""); strings.ContainsAny(shown, misleading+" €") {
			b.Errorf("the lost glyphs show as %q", shown)
		}
	})
}

func TestADefinitionThatShowsAsTextHasNoDigit(t *testing.T) {
	escpos(pole.Options{}, vfdtest.Options{Glyphs: new(0)}).At(115200).Run(t, func(b *bench) {
		b.Must(b.Device.Clear())
		b.Watch(func() { b.Must(b.Device.Show("ŁŻŒ₹₽₴₪₩₫₺€ŵğşőű")) }, func() {
			if shown := strings.Join(b.Glass.Lines(), ""); strings.ContainsAny(shown, "0123456789") {
				b.Fatalf("the glass reads %q", shown)
			}
		})
	})
}

// A display that stores its glyphs may still have an earlier program's after a reset.
func TestAStoredGlyphNeverStandsInForADigit(t *testing.T) {
	plainESCPOS.After(nil).Run(t, func(b *bench) {
		b.Must(b.Device.Clear())
		_, err := b.Glass.Write([]byte("\x1b&\x0111\x01\x7f"))
		b.Must(err, b.Device.Show("€"), b.Device.Show("€11.10"))
		b.Shows("€11.10")
	})
}

func TestLogicGetsPrinterCodesOnlyBeforeTheFirstDrawing(t *testing.T) {
	plainLogic.After([]byte("Coffee")).Run(t, func(b *bench) {
		selections := func(want int) {
			b.Helper()
			time.Sleep(time.Minute)
			if n := bytes.Count(b.Link.Bytes(), []byte("!#")); n != want {
				b.Errorf("the display was selected %d times, want %d", n, want)
			}
		}
		d := till(b)
		b.Must(d.SetBrightness(60), d.Refresh())
		selections(0)
		b.Must(d.Show("Tea"))
		selections(1)
		b.Link.FailAfter(1)
		b.Must(d.Show("Milk"), d.Refresh())
		selections(1)
		b.Glass.ClearViolations() // ending half a command is one
		b.Shows("Milk")
	})
}

// After a power cut it scrolls again, and its cursor is in the second row.
func TestLogicPutsANewTotalInItsPlaceAfterAPowerCut(t *testing.T) {
	worst := plainLogic
	worst.Reading = vfdtest.Options{Worst: true}
	worst.After(nil).Run(t, func(b *bench) {
		b.Must(view.Show(b.Device, view.Text("Coffee"), view.Total("Total", "134.65")))
		b.Shows("Coffee", "Total         134.65")
		b.Glass.PowerCycle()
		b.Must(view.Show(b.Device, view.Text("Coffee"), view.Total("Total", "149.21")))
		b.Shows("", "              149.21")
	})
}

func TestLogicWithoutAPassThroughKeepsItsTextWhenDimmed(t *testing.T) {
	worst := plainLogic
	worst.Reading = vfdtest.Options{Worst: true}
	worst.After([]byte("\x11\x10\x00Coffee\x10\x00")).Run(t, func(b *bench) {
		b.Must(till(b).SetBrightness(60))
		time.Sleep(time.Minute)
		b.Has("brightness", "60%")
		b.Shows("Coffee")
	})
}

func TestLogicSelectsTheDisplayAfterAFailedPrintJob(t *testing.T) {
	plainLogic.After(nil).Run(t, func(b *bench) {
		b.Must(b.Device.Show("9.99"))
		b.Link.FailAfter(3)
		b.Fails(b.Device.WritePrinter([]byte("receipt")), vfd.ErrLink)
		b.Must(b.Device.Show("1.50"))
		b.Shows("1.50")
		if printed := string(b.Glass.Printed()); printed != "re\x01" {
			b.Errorf("the printer got %q", printed)
		}
	})
}
