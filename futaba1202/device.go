package futaba1202

import (
	"cmp"
	"fmt"
	"image"
	"image/color"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

const model = "futaba1202"

// Options are the settings of a [Device]. The zero value is the factory setting.
type Options struct {
	// Font is the size of the text of Show and PrintAt.
	Font Font
	// Language wins for the Han characters that several languages have, each
	// in its own shape.
	Language Language
	// WideGlyphs are the characters that the 16×16 glyphs in flash stand for,
	// as [Flash.StoreGlyphs] returned them. Giving any turns user glyphs on.
	WideGlyphs string
	// PlainSizes sends the width of a bitmap as it is, as related modules take
	// it, and not less one, as the datasheet says. "vfd selftest" shows which
	// yours needs.
	PlainSizes bool
	// PlainScroll does the same for the width of a scroll's box and the length
	// of its text, which is then at most 255 cells.
	PlainScroll bool
	// LongScroll lets ScrollText take 256 cells rather than 64. The datasheet
	// gives both limits.
	LongScroll bool
	// NoPageFlip has no effect: every update is painted in place.
	NoPageFlip bool
}

// Device is an open GP1202B02C. It is safe for concurrent use.
type Device struct {
	session *core.Session
	module  *module
}

var _ vfd.Graphic = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// New sets up the module on link, and leaves its screen standing. The Device
// owns the link, unless New fails. opts may be nil.
func New(link transport.Stream, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, link); err != nil {
		return nil, err
	}
	if opts == nil {
		opts = &Options{}
	}
	if err := cmp.Or(opts.Font.check(), opts.Language.check(), checkWideGlyphs([]rune(opts.WideGlyphs))); err != nil {
		return nil, fmt.Errorf("%s: %w", model, err)
	}
	m := newModule(wire.OnStream(link), *opts)
	m.session = core.New(core.Config{
		Info: m.Info(model, "GP1202B02C"), Levels: []int{25, 50, 75, 100},
		Wire: m.wire, Module: m, Screen: m,
	})
	if err := m.session.Refresh(); err != nil {
		return nil, err
	}
	return &Device{m.session, m}, nil
}

// SetBrightness picks the nearest of 25, 50, 75 and 100 percent. At 0 the
// module is dark and keeps its content.
func (d *Device) SetBrightness(percent int) error { return d.session.SetBrightness(percent) }

// Info describes the module and its text grid.
func (d *Device) Info() vfd.Info { return d.session.Info() }

// Show replaces the whole screen, one string a row. See [vfd.Display].
func (d *Device) Show(lines ...string) error { return d.session.Show(lines...) }

// PrintAt changes part of one row, from a 0-based cell.
func (d *Device) PrintAt(col, row int, text string) error { return d.session.PrintAt(col, row, text) }

// Refresh sets the module up and repaints, as if it had lost power.
func (d *Device) Refresh() error { return d.session.Refresh() }

// Missing returns the characters of text that cannot be shown exactly. See [vfd.Missing].
func (d *Device) Missing(text string) []string { return d.session.Missing(text) }

// Check fails with [vfd.ErrLink] if the module was unplugged. It sends nothing.
// Package live calls it.
func (d *Device) Check() error { return d.session.Check() }

// String names the model and its link.
func (d *Device) String() string { return d.session.String() }

// Close closes the link. The screen stays as it is.
func (d *Device) Close() error { return d.session.Close() }

// Clear blanks the screen.
func (d *Device) Clear() error { return d.session.Show() }

// Halt blanks the screen. It is part of periph.io's display.Drawer.
func (d *Device) Halt() error { return d.Clear() }

// Bounds is the screen in dots.
func (d *Device) Bounds() image.Rectangle { return image.Rect(0, 0, width, height) }

// ColorModel maps a colour to white (lit) or black (unlit).
func (d *Device) ColorModel() color.Model { return screen.ColorModel }

// Draw replaces the dots in r with src. See [vfd.Graphic].
func (d *Device) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	return d.session.Draw(r, src, sp)
}
