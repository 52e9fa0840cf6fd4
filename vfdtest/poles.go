package vfdtest

import (
	"image"

	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/pole"
)

// PageNumbers is how a make of ESC/POS display numbers its code pages. A number
// that the make lacks is a violation, and leaves the page as it was.
type PageNumbers int

// The makes. Any other value counts as [OnlyPage0].
const (
	EpsonPages    PageNumbers = iota // the DM-D110: 0 to 5 and 16 to 19
	AuresPages                       // the OCD-100 and OCD-150: 0 to 5, 9 to 17 and 19
	Aures300Pages                    // the OCD-300, which adds 18
	OnlyPage0                        // a clone with nothing but PC437
)

// NewESCPOS returns a 20×2 pole display that speaks ESC/POS, with a UART. By
// default it is an Epson DM-D110; [Options.Pages] and [Options.Glyphs] make it
// a clone.
func NewESCPOS(opts *Options) *Emulator {
	o := opts.orDefault()
	pages, glyphs := pole.OnlyPage0, pole.MostGlyphs
	switch {
	case o.Pages == EpsonPages && !o.Worst:
		pages = pole.EpsonPages
	case o.Pages == AuresPages:
		pages = pole.AuresPages
	case o.Pages == Aures300Pages:
		pages = pole.Aures300Pages
	}
	if o.Glyphs != nil {
		glyphs = *o.Glyphs
	}
	return newPole("ESC/POS pole display", pole.ESCPOS(pole.WithNamedPages(pages, o.PageList), glyphs, o.Worst), o)
}

// NewCD5220 returns a 20×2 pole display that speaks CD5220, with a UART. It
// knows ASCII only. After a whole-row command it takes nothing but whole rows,
// 18 and 0C, until 0C.
func NewCD5220(opts *Options) *Emulator {
	o := opts.orDefault()
	o.DropsAfterMove = o.DropsAfterMove || o.Worst
	return newPole("CD5220 pole display", pole.CD5220(), o)
}

// NewLogic returns a 20×2 pole display that speaks Logic Controls' commands,
// with a UART. It knows ASCII only, and starts in the mode that scrolls. If it
// is selected already, it shows the "!#" of the command that selects it.
func NewLogic(opts *Options) *Emulator {
	o := opts.orDefault()
	return newPole("Logic Controls pole display", pole.Logic(o.Worst), o)
}

func newPole(part string, set pole.Set, opts Options) *Emulator {
	m := model{part: part, connectors: viaUART, dot: image.Pt(7, 9)}
	return newEmulator(m, &opts, func(h glass.Host, r glass.Readings) *pole.Module { return pole.New(h, set, r) })
}

// StoringCommands lists the first 100 commands that a pole display got which
// may store a setting for good, by their codes in hexadecimal, such as "1F 28".
// Each is a violation too, but neither [Emulator.ClearViolations] nor a power
// cut empties this list.
func (e *Emulator) StoringCommands() []string {
	e.mu.Lock()
	defer e.unlock()
	if m, ok := e.module.(*pole.Module); ok {
		return m.StoringCommands()
	}
	return nil
}
