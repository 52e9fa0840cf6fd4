package acceptance

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
	"golang.org/x/image/draw"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/view"
)

func TestADayOfSalesOnTheWorstModules(t *testing.T) {
	eachCounter(t, everyShop, func(c *counter) {
		for _, e := range c.day() {
			time.Sleep(e.Wait())
			c.show(c.partsOf(e))
			if fault := c.faultIn(e); fault != "" {
				c.t.Fatalf("%s: %+v shows as %q", fault, e, c.glass.Lines())
			}
		}
		// A make that does not know a command takes it amiss, and may still show the right thing.
		if list := c.glass.Violations(); len(list) > 0 && c.reading.Glyphs == nil && !c.reading.FontAsCommand {
			c.t.Errorf("violations: %q", slices.Compact(list))
		}
	})
}

// faultIn says what a customer would miss on the glass, if anything.
func (c *counter) faultIn(e modeltest.Event) string {
	lines := c.glass.Lines()
	shown := amountsIn(lines...)
	absentFrom := func(list []string) func(string) bool {
		return func(amount string) bool { return !slices.Contains(list, amount) }
	}
	switch {
	case c.glass.Brightness() == 0:
		return "the tube is dark"
	case slices.ContainsFunc(amountsIn(e.Amount, e.Total), absentFrom(shown)):
		return "an amount is missing"
	case slices.ContainsFunc(shown, absentFrom(amountsIn(e.Amount, e.Detail, e.Total))):
		return "an amount is left over"
	case e.Screen == "item" && !c.showsName(lines[0], e):
		return "the name is wrong"
	case e.Screen == "pay" && c.Info().Width > 0 && scanQR(c.glass.Dots()) != e.Payload:
		return "the QR code does not scan"
	}
	return ""
}

// showsName wants as much of the name as fits, from wherever it has scrolled to.
// Where the module lacks a letter, any other will do, and so it will for
// Cyrillic, which a character module mixes with Latin letters of the same shape.
func (c *counter) showsName(row string, e modeltest.Event) bool {
	before, _, _ := strings.Cut(row, amountsIn(e.Amount)[0])
	shown := strings.Join(strings.Fields(before), " ")
	const gapAndCurrency = 7
	room := c.Info().Cols - len(amountsIn(e.Amount)[0]) - gapAndCurrency
	if utf8.RuneCountInString(shown) < min(utf8.RuneCountInString(e.Name), room) {
		return false
	}
	isCyrillic := strings.ContainsFunc(e.Name, func(r rune) bool { return unicode.Is(unicode.Cyrillic, r) })
	needsGlyphs := c.reading.Glyphs != nil && len(e.Name) > utf8.RuneCountInString(e.Name)
	if len(c.Missing(e.Name)) > 0 || isCyrillic || needsGlyphs {
		return !strings.ContainsAny(shown, "?\uFFFD")
	}
	return strings.Contains(e.Name+" "+e.Name, shown)
}

// scanQR returns the payload of the code among the dots, or why there is none.
func scanQR(dots *image.Gray) string {
	const scale, margin = 4, 40
	photo := image.NewGray(image.Rectangle{Max: dots.Rect.Max.Mul(scale).Add(image.Pt(2*margin, 2*margin))})
	draw.NearestNeighbor.Scale(photo, photo.Rect.Inset(margin), dots, dots.Rect, draw.Src, nil)
	bitmap, err := gozxing.NewBinaryBitmapFromImage(photo)
	if err != nil {
		return err.Error()
	}
	code, err := qrcode.NewQRCodeReader().Decode(bitmap, nil)
	if err != nil {
		return err.Error()
	}
	return code.GetText()
}

// What the emulators call the commands that are counted below.
const (
	poleGlyph     = "ESC & define user glyph "
	futabaGlyph   = "User font definition"
	tubeOn        = "VFD power"
	windowMove    = "Display position"
	boxWrite      = "BMP box data input"
	boxSetting    = "BMP box setting"
	memoryCopy    = "Data memory to BMP box"
	memoryWrite   = "BMP data input Pm=31"
	selectPrinter = "select printer"
	selectDisplay = "end of select display"
)

var cheese = []view.Part{view.Line("Käse", "4,78 €"), view.Total("Total", "12,90 €")}

// stand leaves the screen to the timer, and returns what that sends.
func (c *counter) stand(d time.Duration) []string {
	return c.during(func() { time.Sleep(d) })
}

func (c *counter) wantNone(commands []string, prefixes ...string) {
	c.t.Helper()
	for _, prefix := range prefixes {
		if n := count(commands, prefix); n > 0 {
			c.t.Fatalf("%q went out %d times", prefix, n)
		}
	}
}

func TestTheTimerDefinesAPoleGlyphAtMostOnceAnHour(t *testing.T) {
	atCounter(t, "escpos:uart:COM1", func(c *counter) {
		c.show(cheese...)
		if n := count(c.history(), poleGlyph); n != 1 {
			c.t.Fatalf("the euro sign was defined %d times, want once", n)
		}
		if n := count(c.stand(119*time.Minute), poleGlyph); n > 1 {
			c.t.Errorf("the timer defined it %d times in under two hours", n)
		}
		c.glass.Expect(c.t, "Käse\t4,78 €", "Total\t12,90 €")
	})
}

func TestALogicDisplayGetsPrinterCodesOnlyBeforeItsFirstDrawing(t *testing.T) {
	atCounter(t, "logic:uart:COM1", func(c *counter) {
		c.must(c.Close())
		// Each call is a run of the tool.
		run := func(call func(vfd.Display) error) {
			d, err := connect.OpenOn(c.glass, c.address)
			c.must(err)
			c.must(call(d))
			c.must(d.Close())
		}
		run(func(d vfd.Display) error { return d.Show("Coffee") })
		c.glass.Expect(c.t, "Coffee")
		run(func(d vfd.Display) error { return d.SetBrightness(60) })
		c.glass.Expect(c.t, "Coffee")
		run(func(d vfd.Display) error { return d.PrintAt(0, 1, "Tea") })
		if lines := c.glass.Lines(); strings.ContainsAny(lines[0]+lines[1], "!#") {
			c.t.Errorf("the glass reads %q", lines)
		}
	})
	atCounter(t, "logic:uart:COM1", func(c *counter) {
		c.wantNone(append(c.history(), c.stand(time.Minute)...), selectPrinter, selectDisplay)
		c.show(cheese...)
		c.must(c.SetBrightness(60))
		c.wantNone(c.sell(), selectPrinter, selectDisplay)
	})
	atCounter(t, "logic:uart:COM1?sharedline", func(c *counter) {
		c.show(cheese...)
		if count(c.history(), selectPrinter) == 0 || count(c.history(), selectDisplay) == 0 {
			c.t.Error("a shared line got no printer codes")
		}
	})
}

func TestTheGP1202B02CFlipsNoPages(t *testing.T) {
	atCounter(t, "futaba1202:hid", func(c *counter) {
		c.sell()
		if all, home := count(c.history(), windowMove), count(c.history(), windowMove+" DSAH=00 DSAL=00"); all != home || home == 0 {
			c.t.Errorf("%d of %d window positions are not the memory's start", all-home, all)
		}
	})
}

func shopsOf(model string) []shop {
	return slices.DeleteFunc(slices.Clone(everyShop), func(s shop) bool { return !strings.HasPrefix(s.address, model) })
}

func TestOnlyALogoBorrowsABoxOrTheDataMemory(t *testing.T) {
	eachCounter(t, shopsOf("futaba1212"), func(c *counter) {
		c.sell()
		c.wantNone(c.history(), boxWrite)
		if c.address != "futaba1212:hid" && count(c.history(), memoryCopy) == 0 {
			c.t.Error("the logo was never copied")
		}

		// The same code again and again is what a cache would keep.
		day := c.day()
		code := c.partsOf(day[firstPayment(day)])
		c.show(cheese...)
		c.wantNone(c.during(func() {
			for range 4 {
				c.show(code)
				time.Sleep(11 * time.Second)
				c.show(cheese...)
			}
		}), boxSetting, boxWrite, memoryCopy)
	})
	atCounter(t, "futaba1212:uart:COM1", func(c *counter) {
		for range 4 {
			c.show(view.QR("https://example.com/p/4711"))
			c.show(cheese...)
		}
		c.wantNone(c.history(), memoryWrite)
	})
}

func TestNoCacheDefinesNoGlyph(t *testing.T) {
	shops := []shop{{address: "futaba1212:uart:COM1?nocache"}, {address: "futaba1212:i2c:1?nocache"}, {address: "futaba1212:hid?nocache"}}
	eachCounter(t, shops, func(c *counter) {
		c.sell()
		c.must(c.Refresh())
		c.stand(time.Minute)
		c.wantNone(c.history(), futabaGlyph, memoryWrite, memoryCopy)
	})
}

func TestTheTimerDefinesOnlyWhatTheCacheHolds(t *testing.T) {
	atCounter(t, "futaba1212:hid", func(c *counter) {
		c.show(cheese...)
		c.wantNone(c.stand(time.Minute), futabaGlyph)
	})
	atCounter(t, "futaba1212:uart:COM1", func(c *counter) {
		c.show(cheese...)
		time.Sleep(time.Minute)
		// The sweep at opening has glyphs of the screen's font, of which two are on the screen.
		small := slices.DeleteFunc(c.stand(2*time.Minute), func(command string) bool { return !strings.HasPrefix(command, futabaGlyph+" Pf=31") })
		slices.Sort(small)
		if small = slices.Compact(small); len(small) != 2 {
			c.t.Errorf("the timer defined %q, want only ä and €", small)
		}
	})
}

func TestTheTimerNeverSwitchesATubeOn(t *testing.T) {
	eachCounter(t, shopsOf("futaba"), func(c *counter) {
		if count(c.history(), tubeOn) != 1 {
			c.t.Errorf("opening switched the tube %d times, want once", count(c.history(), tubeOn))
		}
		c.show(cheese...)
		c.wantNone(c.stand(2*time.Minute), tubeOn)
	})
}
