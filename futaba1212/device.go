package futaba1212

import (
	"errors"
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

const model = "futaba1212"

// Options are the settings of a [Device]. The zero value is the factory setting.
type Options struct {
	// Font is the size of the text of Show and PrintAt.
	Font Font
	// NoBoxWrites keeps ordinary drawing from borrowing a bitmap box. Only the copy
	// of a logo does, which then goes as dots each time.
	NoBoxWrites bool
	// NoCache keeps the driver from storing characters, large digits and logos in
	// the module's RAM. They then go as dots each time. The driver defines no glyph
	// of its own at all, so those of an earlier program last until Reset or a power
	// cut. Set it if "vfd selftest" shows that your module needs it.
	NoCache bool
}

// Device is an open GP1212A02A. It is safe for concurrent use.
type Device struct {
	session *core.Session
	module  *module
}

var _ vfd.Graphic = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// New sets up the module on link, and leaves its screen standing. The Device
// owns the link, unless New fails. opts may be nil.
//
// An earlier program may have left half a bitmap. On a serial link, New and
// Refresh rule that out by asking for the module's ID. If no answer comes, they
// send a screenful of filler, which takes two seconds at 9600 baud.
func New(link transport.Stream, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, link); err != nil {
		return nil, err
	}
	if opts == nil {
		opts = &Options{}
	}
	if err := opts.Font.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", model, err)
	}
	d := newDevice(newModule(wire.OnStream(link), *opts, false))
	if err := d.Refresh(); err != nil {
		return nil, err
	}
	return d, nil
}

func newDevice(m *module) *Device {
	m.session = core.New(core.Config{
		Info: m.Info(model, "GP1212A02A"), Levels: []int{32, 45, 54, 79, 100},
		Wire: m.wire, Module: m, Screen: m,
	})
	return &Device{m.session, m}
}

// SetBrightness picks the nearest of 32, 45, 54, 79 and 100 percent. At 0 the
// module is dark and keeps its content.
func (d *Device) SetBrightness(percent int) error {
	if d.module.recording && percent >= 0 && percent <= 100 {
		// A macro cannot know the level that it starts from.
		_ = d.session.Do(func() error {
			d.module.sent.level.Forget()
			return nil
		})
	}
	return d.session.SetBrightness(percent)
}

// Info describes the module and its text grid.
func (d *Device) Info() vfd.Info { return d.session.Info() }

// Show replaces the whole screen, one string a row. See [vfd.Display].
func (d *Device) Show(lines ...string) error { return d.session.Show(lines...) }

// PrintAt changes part of one row, from a 0-based cell.
func (d *Device) PrintAt(col, row int, text string) error { return d.session.PrintAt(col, row, text) }

// Refresh sets the module up and repaints, as if it had lost power.
func (d *Device) Refresh() error { return d.restart("Refresh") }

// Missing returns the characters of text that cannot be shown exactly. See [vfd.Missing].
func (d *Device) Missing(text string) []string { return d.session.Missing(text) }

// Check fails with [vfd.ErrLink] if the link's USB device was unplugged, or its
// serial server has hung up. It sends nothing, and cannot see a pulled serial
// cable. Package live calls it.
func (d *Device) Check() error { return d.session.Check() }

// String names the model and its link.
func (d *Device) String() string { return d.session.String() }

// Close closes the link. The screen stays as it is.
//
// It first finishes a write to flash that was cancelled or failed, which can take
// 70 seconds at 9600 baud. If it cannot, it fails with [vfd.ErrLink].
func (d *Device) Close() error {
	unfinished := &d.module.flash.unfinished
	var finish func()
	if unfinished.Load() {
		finish = d.module.wire.Drain // the session sets the module up first
	}
	err := d.session.CloseAfter(finish)
	if unfinished.Swap(false) {
		return errors.Join(d.session.Errorf(vfd.ErrLink, "a write to flash is unfinished, and would swallow what is sent next; "+
			"switch the module off and on, then store or erase that sector or macro again"), err)
	}
	return err
}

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
