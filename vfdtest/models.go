package vfdtest

import (
	"image"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/glass"
	"github.com/vfd/vfd/vfdtest/internal/gp1202"
	"github.com/vfd/vfd/vfdtest/internal/gp1212"
	"github.com/vfd/vfd/vfdtest/internal/pole"
	"github.com/vfd/vfd/vfdtest/internal/s321"
	"github.com/vfd/vfd/vfdtest/internal/t202"
)

// Options configures an emulator. nil means factory settings, and the default
// reading of each point that a datasheet leaves open. A module ignores the
// fields that name another.
type Options struct {
	// Now is the clock that blinking, scrolling, busy times and pin timing
	// follow. The default is time.Now, which testing/synctest controls. It must
	// not call the emulator.
	Now func() time.Time
	// Trace is given each command by name, in the goroutine that sent it and
	// before its write returns. It may look at the emulator. The wording is for
	// people and may change.
	Trace func(command string)

	// Baud is the rate that the module is set to, or 0 for 9600. It matters only
	// to [Emulator.UARTAt].
	Baud int

	// Worst takes the documents' silences against the driver, all at once, as far
	// as one default can suit both readings. The other fields add to it.
	//
	//   - A GP1212A02A has RowWiseBoxes and LiveGlyphs. It ignores each copy from
	//     data memory but that of a whole screen, and loses bitmaps while
	//     a small BMP box is selected.
	//   - A GP1202B02C loses text beyond column 159 or while its window is moved,
	//     and the lowest eight dots of bitmaps while its font is 8×16. Outside
	//     flash mode it takes the A1 of "1A A1" for half a character.
	//   - Either goes dark for 2 s if it is told to switch on a tube that is lit.
	//   - A 16T202DA1J is busy for 1.6 ms after Clear and Home.
	//   - A 20L203DA12 has StartInPC866, and a CD5220 display DropsAfterMove.
	//   - An ESC/POS display has OnlyPage0 in place of EpsonPages, and keeps glyphs
	//     in an EEPROM: defining one so often that it wears is a violation.
	//   - A Logic Controls display has no pass-through, so it shows what is meant
	//     for a printer. It starts in its second row.
	//
	// A 160S321B1 is at its worst by default.
	Worst bool

	// Cols makes a 16T202DA1J one of its siblings, such as the 20T202, with 1 to
	// 40 characters in a row. 0 is 16, and any other number is a violation.
	Cols int

	// StartInPC866 makes a 20L203DA12 or an ESC/POS display start in code page
	// PC866, to catch a driver that counts on the factory's PC437.
	StartInPC866 bool
	// DropsAfterMove makes a pole display drop the character that follows the
	// command to move to a cell, unless that cell starts a row.
	DropsAfterMove bool
	// Pages is an ESC/POS display's numbering of its code pages.
	Pages PageNumbers
	// PageList adds pages to those of Pages, by number, under the names that
	// [Emulator.Settings] gives them, such as "PC866". Another name is a page
	// whose characters are not known.
	PageList map[byte]string
	// Glyphs is how many user glyphs an ESC/POS display holds; nil means all 95.
	// With none it does not know ESC &, and shows a definition as text.
	Glyphs *int

	// Raw0F makes a 160S321B1 take the UART byte 0F as data inside Set Area's
	// coordinates and data. By default 0F always announces a command.
	Raw0F bool
	// KeepLayers makes text and graphics on a 160S321B1 overwrite only each
	// other's dots. By default any LCD command wipes the graphics, and Set Area
	// and Select Font hide the text until the next LCD command.
	KeepLayers bool
	// FastGraphics makes a 160S321B1 busy for 40 µs after a byte of graphic
	// data, as after text. By default it is busy for 250 µs.
	FastGraphics bool
	// FontAsCommand makes a 160S321B1 take Select Font's number as a command
	// byte. By default it is a data byte.
	FontAsCommand bool

	// RowWiseBoxes makes a GP1212A02A fill a BMP box that is smaller than the
	// screen row by row. By default it fills column by column.
	RowWiseBoxes bool
	// PacedI2C makes a GP1212A02A lose each I²C byte that is not the first of
	// its transaction, or comes within 1 ms of the last one that it took. By
	// default it takes bytes as fast as they come.
	PacedI2C bool
	// LiveGlyphs makes a RAM glyph on a GP1212A02A's screen change when its code
	// is redefined, and turn into the ROM's character when it is pushed out or
	// deleted. By default the dots stay as they were written.
	LiveGlyphs bool
	// RenewGlyphs makes a GP1212A02A count a redefined RAM glyph as the newest of
	// its sixteen. By default it keeps its turn to be pushed out.
	RenewGlyphs bool
	// NoRAMGlyphs plays a GP1212A02A that ignores glyph definitions.
	NoRAMGlyphs bool
	// NoMemoryCopies plays a GP1212A02A that ignores copies from data memory.
	NoMemoryCopies bool
	// ScrollGapUnit is what a GP1212A02A counts the gap between a scroll's passes
	// in. If it is not positive, that is 100 ms.
	ScrollGapUnit time.Duration
	// ScrollFromLeft makes either Futaba start each pass of a scroll with the
	// text at the box's left edge. By default the text enters a blank box from
	// the right.
	ScrollFromLeft bool

	// PlainSizes makes a GP1202B02C take a bitmap's width as it is. By default
	// it is sent less one.
	PlainSizes bool
	// PlainScroll makes a GP1202B02C take the scroll text's length and the scroll
	// box's width as they are. By default they are sent less one.
	PlainScroll bool
	// Continue3F makes a GP1202B02C take 3F as the length of a continued
	// report, and refuse the default 40.
	Continue3F bool
}

func (o *Options) orDefault() Options {
	if o == nil {
		return Options{}
	}
	return *o
}

func (o *Options) readings() glass.Readings {
	return glass.Readings{
		Worst: o.Worst, Cols: o.Cols, StartInPC866: o.StartInPC866, DropsAfterMove: o.DropsAfterMove,
		Raw0F: o.Raw0F, KeepLayers: o.KeepLayers, FastGraphics: o.FastGraphics, FontAsCommand: o.FontAsCommand,
		PlainSizes: o.PlainSizes, PlainScroll: o.PlainScroll, Continue3F: o.Continue3F,
		RowWiseBoxes: o.RowWiseBoxes || o.Worst, LiveGlyphs: o.LiveGlyphs || o.Worst, RenewGlyphs: o.RenewGlyphs,
		NoRAMGlyphs: o.NoRAMGlyphs, NoMemoryCopies: o.NoMemoryCopies,
		ScrollFromLeft: o.ScrollFromLeft, ScrollGapUnit: max(o.ScrollGapUnit, 0),
	}
}

// connector is a set of ways to reach a module.
type connector int

const (
	viaUART connector = 1 << iota
	viaHID
	viaI2C
	viaBackpack
	viaM68
	viaI80
	viaFourBits
)

const part1202 = "GP1202B02C"

// model is what the connectors and the renderers know about a module.
type model struct {
	part       string
	connectors connector
	replies    bool // on the UART
	busySignal bool
	minPulse   time.Duration // of E, if longer than the bus's own
	dot        image.Point   // pitch in pixels of Image, in the tube's proportions
	cursorBar  bool          // a cell's last row is one segment
}

// NewSamsung20L2 returns a 20L203DA12, the 20×2 pole display, with a UART.
func NewSamsung20L2(opts *Options) *Emulator {
	o := opts.orDefault()
	o.StartInPC866 = o.StartInPC866 || o.Worst
	return newPole("20L203DA12", pole.Samsung20L2(), o)
}

// NewSamsung16T2 returns a 16T202DA1J, the 16×2 character module, with a bus of
// 8 or 4 bits, M68 or i80 pins and an I²C backpack.
func NewSamsung16T2(opts *Options) *Emulator {
	m := model{part: "16T202DA1J", connectors: viaM68 | viaI80 | viaFourBits | viaBackpack, dot: image.Pt(7, 9), cursorBar: true}
	return newEmulator(m, opts, t202.New)
}

// NewSamsung160S returns a 160S321B1, the 160×32 graphic module, with a UART,
// an 8-bit bus and M68 pins.
func NewSamsung160S(opts *Options) *Emulator {
	m := model{part: "160S321B1", connectors: viaUART | viaM68, busySignal: true, minPulse: time.Microsecond, dot: image.Pt(6, 6)}
	return newEmulator(m, opts, s321.New)
}

// NewFutaba1202 returns a GP1202B02C, the 160×64 graphic module, with USB-HID.
func NewFutaba1202(opts *Options) *Emulator {
	m := model{part: part1202, connectors: viaHID, dot: image.Pt(5, 5)}
	return newEmulator(m, opts, gp1202.New)
}

// NewFutaba1212 returns a GP1212A02A, the 256×64 graphic module, with USB-HID,
// a UART and I²C.
func NewFutaba1212(opts *Options) *Emulator {
	m := model{part: "GP1212A02A", connectors: viaHID | viaUART | viaI2C, replies: true, dot: image.Pt(4, 4)}
	return newEmulator(m, opts, gp1212.New)
}
