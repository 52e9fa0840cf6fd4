package samsung160s

import (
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

const model = "samsung160s"

// Options are the settings of a [Device]. The zero value is the factory setting.
type Options struct {
	// Font is the size of text.
	Font Font
	// Raw0F sends the byte 0F in bitmaps as it is, for a module that takes it
	// as data there. "vfd selftest" shows whether yours does. It has no effect
	// on the parallel bus, which carries every byte.
	Raw0F bool
	// KeepLayers mixes ROM text and dots on one screen, which sends less and
	// flickers less. It needs a module on which text does not erase dots, dots do
	// not erase text, and dimming erases neither. "vfd selftest" tries that.
	KeepLayers bool
	// FontAsCommand sends Select Font's number as a command rather than as
	// data. "vfd selftest" shows which yours needs.
	FontAsCommand bool
	// FastGraphics waits 50 µs after each byte of dots rather than 313. It matters
	// only on a parallel bus that watches no busy signal.
	FastGraphics bool
}

// Device is an open 160S321B1. It is safe for concurrent use.
type Device struct {
	session *core.Session
	module  *module
}

var _ vfd.Graphic = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// New sets up the module on an 8-bit parallel bus, and leaves its text standing.
// The Device owns the bus, unless New fails. opts may be nil.
func New(bus transport.Bus, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, bus); err != nil {
		return nil, err
	}
	if n, ok := bus.(transport.NibbleWriter); ok && n.Width() != 8 {
		return nil, fmt.Errorf("%s: %w: the bus is %d bits wide; wire all eight data pins", model, vfd.ErrUnsupported, n.Width())
	}
	watcher, ok := bus.(transport.BusyWatcher)
	return open(&module{wire: wire.OnBus(bus), watched: ok && watcher.WatchesBusy()}, opts)
}

// NewSerial is New for the module's UART.
func NewSerial(link transport.Stream, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, link); err != nil {
		return nil, err
	}
	return open(&module{wire: wire.OnStream(link), serial: true}, opts)
}

func open(m *module, opts *Options) (*Device, error) {
	if opts == nil {
		opts = &Options{}
	}
	if err := opts.Font.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", model, err)
	}
	m.opts = *opts
	m.areaEnded.Track(m.wire)
	m.useFont(opts.Font)
	m.session = core.New(core.Config{
		Info: m.info(), Levels: []int{25, 50, 75, 100},
		Wire: m.wire, Module: m, Screen: m,
	})
	if err := m.session.Refresh(); err != nil {
		return nil, err
	}
	return &Device{m.session, m}, nil
}

// SetBrightness picks the nearest of 25, 50, 75 and 100 percent. At 0 the
// module is dark and keeps its content. Dimming ends graphics mode, so a screen
// of dots is sent again, unless [Options.KeepLayers] is set.
func (d *Device) SetBrightness(percent int) error { return d.session.SetBrightness(percent) }

// Info describes the module and its text grid.
func (d *Device) Info() vfd.Info { return d.session.Info() }

// Show replaces the whole screen, one string a row. See [vfd.Display].
func (d *Device) Show(lines ...string) error { return d.session.Show(lines...) }

// PrintAt changes part of one row, from a 0-based cell.
func (d *Device) PrintAt(col, row int, text string) error { return d.session.PrintAt(col, row, text) }

// Refresh sets the module up and repaints, as if it had lost power. If this Device
// has ever dimmed the module or made it dark, a screen of dots goes blank for a moment.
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
func (d *Device) Close() error { return d.session.Close() }

// Clear blanks the screen and takes the cursor home.
func (d *Device) Clear() error {
	return d.session.Set(func() {
		d.module.Replace(nil)
		d.module.wanted.cursor = 0
	})
}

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
