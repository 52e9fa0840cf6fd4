package pole

import (
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/escpos"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/transport"
)

// mostGlyphs is what an Epson holds.
const mostGlyphs = 95

// Options are the settings of a [Device]. The zero value suits most displays.
type Options struct {
	// Pages says how an ESC/POS display numbers its code pages: "epson", "aures"
	// (the OCD-100 and OCD-150), "aures300", or a list such as "0:437,17:866".
	// Empty is page 0 alone, which is PC437 in every make.
	Pages string
	// Glyphs is how many user glyphs an ESC/POS display holds, 0 to 95. nil is
	// 95, as on an Epson. Clones hold fewer, and some need new(0).
	Glyphs *int
	// WholeRows rewrites all of a row when any of it changes, for displays that
	// drop characters after a cursor move. nil is true for CD5220 only.
	WholeRows *bool
	// SharedLine is for a line on which other programs print. Each call selects
	// the display, and leaves the printer selected.
	SharedLine bool
}

// Device is an open pole display. It is safe for concurrent use.
type Device struct {
	session *core.Session
	line    interface {
		WritePrinter(data []byte) error
		Close() error
	}
}

var _ interface {
	vfd.Display
	fmt.Stringer
	Missing(text string) []string
	Check() error
} = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// NewESCPOS sets up a display that speaks ESC/POS, and leaves its text
// standing. The Device owns the link, unless this fails. opts may be nil.
func NewESCPOS(link transport.Stream, opts *Options) (*Device, error) {
	const model = "escpos"
	o := opts.orZero()
	rom, err := escpos.ParsePages(o.Pages)
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %w", model, vfd.ErrRange, err)
	}
	glyphs := valueOr(o.Glyphs, mostGlyphs)
	if glyphs < 0 || glyphs > mostGlyphs {
		return nil, fmt.Errorf("%s: %w: the number of glyphs is %d; use 0 to %d", model, vfd.ErrRange, glyphs, mostGlyphs)
	}
	c := o.config(model, "ESC/POS pole display", escposDialect(rom, glyphs), false)
	c.Dialect.MayLackGlyphs = o.Glyphs == nil
	return open(link, c, false)
}

// NewCD5220 is [NewESCPOS] for a display that speaks CD5220. With whole rows,
// which are its default, a change of brightness clears the screen for a moment.
// So a brightness that is set before the first drawing is sent with that drawing.
func NewCD5220(link transport.Stream, opts *Options) (*Device, error) {
	o := opts.orZero()
	c := o.config("cd5220", "CD5220 pole display", cd5220Dialect(), true)
	if err := o.checkASCIIOnly(c.Model); err != nil {
		return nil, err
	}
	// After its row command the display could not hand a line back.
	return open(link, c, c.WholeRows && !c.SharedLine)
}

// NewLogic is [NewESCPOS] for a display that speaks Logic Controls' commands.
// One without a pass-through shows the printer commands as "!#". So unless the
// line is shared, only WritePrinter and the first drawing select the display.
func NewLogic(link transport.Stream, opts *Options) (*Device, error) {
	o := opts.orZero()
	c := o.config("logic", "Logic Controls pole display", logicDialect(o.SharedLine), false)
	if err := o.checkASCIIOnly(c.Model); err != nil {
		return nil, err
	}
	return open(link, c, false)
}

func (o *Options) orZero() Options { return valueOr(o, Options{}) }

func valueOr[Value any](p *Value, otherwise Value) Value {
	if p == nil {
		return otherwise
	}
	return *p
}

func (o Options) config(model, part string, d escpos.Dialect, wholeRows bool) escpos.Config {
	return escpos.Config{Model: model, PartNumber: part, Dialect: d, WholeRows: valueOr(o.WholeRows, wholeRows), SharedLine: o.SharedLine}
}

func (o Options) checkASCIIOnly(model string) error {
	if o.Pages != "" || valueOr(o.Glyphs, 0) != 0 {
		return fmt.Errorf("%s: %w: Pages and Glyphs are for ESC/POS; leave them out", model, vfd.ErrRange)
	}
	return nil
}

func open(link transport.Stream, c escpos.Config, byRowCommand bool) (*Device, error) {
	if err := core.CheckLink(c.Model, link); err != nil {
		return nil, err
	}
	var d Device
	if byRowCommand {
		w := newRowWriter(link, c)
		d = Device{w.session, w}
	} else {
		m := escpos.New(link, c)
		d = Device{m.Session, m}
	}
	if err := d.Refresh(); err != nil {
		return nil, err
	}
	return &d, nil
}

// Info describes the display and its text grid.
func (d *Device) Info() vfd.Info { return d.session.Info() }

// Show replaces the whole screen, one string a row. See [vfd.Display].
func (d *Device) Show(lines ...string) error { return d.session.Show(lines...) }

// PrintAt changes part of one row, from a 0-based cell.
func (d *Device) PrintAt(col, row int, text string) error { return d.session.PrintAt(col, row, text) }

// Clear blanks the screen.
func (d *Device) Clear() error { return d.session.Show() }

// SetBrightness picks the nearest of four levels. At 0 the cells are blanked,
// since not every make can go dark; the Device keeps the screen and brings it back.
func (d *Device) SetBrightness(percent int) error { return d.session.SetBrightness(percent) }

// WritePrinter passes data to a printer that shares the line, unseen by the
// display. Data that would select the display is refused with [vfd.ErrRange].
// For Logic Controls that is data with the bytes 21 23 02. For the others it is
// data that holds ESC = or ends in ESC.
func (d *Device) WritePrinter(data []byte) error { return d.line.WritePrinter(data) }

// Refresh sets the display up and repaints, as if it had lost power. It defines
// the glyphs on the screen again, which wears an ESC/POS display that stores them:
// call it between sales, and leave a timer to package live.
func (d *Device) Refresh() error { return d.session.Refresh() }

// Missing returns the characters of text that cannot be shown exactly. See [vfd.Missing].
func (d *Device) Missing(text string) []string { return d.session.Missing(text) }

// Check fails with [vfd.ErrLink] if the link's USB device was unplugged, or its
// serial server has hung up. It sends nothing, and cannot see a pulled serial
// cable. Package live calls it.
func (d *Device) Check() error { return d.session.Check() }

// String names the model and its link.
func (d *Device) String() string { return d.session.String() }

// Close closes the link. The screen stays as it is.
func (d *Device) Close() error { return d.line.Close() }
