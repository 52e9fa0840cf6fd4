package samsung20l2

import (
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/escpos"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/transport"
)

const model = "samsung20l2"

// Options are the settings of a [Device]. The zero value suits the 20L203DA12.
type Options struct {
	// WholeRows rewrites all of a row when any of it changes, for look-alike
	// displays that drop characters on partial updates.
	WholeRows bool
	// SharedLine is for a line on which other programs print. Each call selects
	// the display, and leaves the printer selected.
	SharedLine bool
}

// Device is an open 20L203DA12. It is safe for concurrent use.
type Device struct {
	session *core.Session
	module  *module
}

var _ interface {
	vfd.Display
	fmt.Stringer
	Missing(text string) []string
	Check() error
} = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// New sets up the module on link, and leaves its text standing. The Device
// owns the link, unless New fails. opts may be nil.
func New(link transport.Stream, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, link); err != nil {
		return nil, err
	}
	if opts == nil {
		opts = &Options{}
	}
	m := &module{}
	m.Module = escpos.New(link, escpos.Config{
		Model: model, PartNumber: "20L203DA12", Dialect: dialect(), Extras: m,
		WholeRows: opts.WholeRows, SharedLine: opts.SharedLine,
	})
	if err := m.Session.Refresh(); err != nil {
		return nil, err
	}
	return &Device{m.Session, m}, nil
}

// Clear blanks the screen and takes the cursor home. Annunciators stay.
func (d *Device) Clear() error {
	return d.session.Set(func() {
		d.module.Chars.Replace(nil)
		d.module.wanted.cursor = 0
		d.module.wanted.typedToEnd = false
	})
}

// SetBrightness picks the nearest of 40, 60, 80 and 100 percent. At 0 the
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

// Check fails with [vfd.ErrLink] if the link's USB device was unplugged, or its
// serial server has hung up. It sends nothing, and cannot see a pulled serial
// cable. Package live calls it.
func (d *Device) Check() error { return d.session.Check() }

// String names the model and its link.
func (d *Device) String() string { return d.session.String() }

// Close closes the link. The screen stays as it is.
func (d *Device) Close() error { return d.module.Close() }
