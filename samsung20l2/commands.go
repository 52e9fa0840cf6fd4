package samsung20l2

import (
	"context"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/escpos"
)

// SetBlink blinks the whole screen: lit for interval, then dark for as long
// (US E). The module counts in steps of 13 ms, up to 3.3 s. 0 stops the blinking.
func (d *Device) SetBlink(interval time.Duration) error {
	const longest = (blinkDark - 1) * blinkTick
	if interval < 0 || interval > longest {
		return d.session.Errorf(vfd.ErrRange, "blink interval is %v; use 0 to %v", interval, longest)
	}
	ticks := byte(interval.Round(blinkTick) / blinkTick)
	if interval > 0 {
		ticks = max(ticks, 1)
	}
	return d.session.Set(func() { d.module.wanted.blink = ticks })
}

// SetAnnunciator switches the mark below a 0-based column (US #).
func (d *Device) SetAnnunciator(col int, on bool) error {
	if err := d.session.CheckRange("column", col, 0, cols-1); err != nil {
		return err
	}
	return d.setAnnunciators(1<<col, on)
}

// SetAnnunciators switches all the marks.
func (d *Device) SetAnnunciators(on bool) error { return d.setAnnunciators(allAnnunciators, on) }

func (d *Device) setAnnunciators(marks uint32, on bool) error {
	return d.session.Set(func() {
		d.module.wanted.annunciators &^= marks
		if on {
			d.module.wanted.annunciators |= marks
		}
	})
}

// DefineGlyph has the character r shown as g, of at most 5×7 dots, wherever it
// stands (ESC &). Use a private-use character such as U+E000 for a symbol of
// your own. There is room for four; each leaves one fewer for characters that
// the ROM lacks. A fifth is [vfd.ErrState].
func (d *Device) DefineGlyph(r rune, g font.Glyph) error {
	return d.session.Try(func() error { return d.module.Chars.Define(r, g, 7) })
}

// DeleteGlyph undoes DefineGlyph (ESC ?). It does nothing if r has no glyph.
func (d *Device) DeleteGlyph(r rune) error {
	return d.session.Do(func() error {
		slot, ok := d.module.Chars.Undefine(r)
		d.session.Sync()
		if ok && d.module.Chars.Unload(slot) {
			d.module.Command(escpos.Spell(opCancelGlyph, escpos.GlyphCodes[slot]))
			d.module.HandBack()
		}
		return nil
	})
}

// SetUserGlyphs says whether user glyphs are shown, as they are at first
// (ESC %). Without them, characters that the ROM lacks get stand-ins, and those
// of DefineGlyph have their usual shape. The definitions are kept.
func (d *Device) SetUserGlyphs(on bool) error {
	return d.session.Do(func() error {
		d.module.Chars.SetGlyphs(on)
		d.session.Sync()
		command := escpos.GlyphsOff
		if on {
			command = escpos.GlyphsOn
		}
		d.module.Set(escpos.UserGlyphs, command)
		d.module.HandBack()
		return nil
	})
}

// WritePrinter passes data to a printer that shares the line, unseen by the
// display (ESC = 1). Data that holds ESC = or ends in ESC is refused, because
// the display would take it as its own command.
func (d *Device) WritePrinter(data []byte) error {
	return d.module.WritePrinter(data)
}

// SetPrinterEcho has the printer receive all that the display does, its
// commands too (ESC = 3).
func (d *Device) SetPrinterEcho(on bool) error {
	return d.session.Set(func() { d.module.Echo = on })
}

// Reset returns the module and the Device to their power-on state: a blank
// screen, no glyphs, full brightness (ESC @).
func (d *Device) Reset(ctx context.Context) error {
	return d.session.Run(ctx, nil, func(task *core.Task) error {
		m := d.module
		m.wanted = settings{}
		m.Echo = false
		m.Chars.Reset()
		d.session.ResetBrightness()
		d.session.Sync()
		m.ResetDisplay()
		task.Resume(initializeTime)
		return nil
	})
}

// SelfTest runs the module's own test of about 20 seconds (US @), and then puts
// the screen back. The module cannot be stopped: after a cancelled SelfTest,
// calls fail with [vfd.ErrState] until the time is up. progress, which may be
// nil, is told the share that is done, and must not call the Device.
func (d *Device) SelfTest(ctx context.Context, progress func(done float64)) error {
	return d.session.Run(ctx, progress, func(task *core.Task) error {
		d.session.Sync()
		d.module.Command(opSelfTest)
		task.Resume(selfTestTime)
		return nil
	})
}
