package samsung16t2

import (
	"cmp"
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

const model = "samsung16t2"

// Options are the settings of a [Device]. The zero value is the factory setting.
type Options struct {
	// OneRow lights the upper row only. See [Device.SetRows].
	OneRow bool
	// Cols is the number of characters in a row, 1 to 40, for a sibling with the
	// same instructions, such as the 20T202DA1E. 0 is 16.
	Cols int
}

// Device is an open 16T202DA1J. It is safe for concurrent use.
type Device struct {
	session *core.Session
	module  *module
}

var _ interface {
	vfd.Display
	fmt.Stringer
	Missing(text string) []string
} = (*Device)(nil)

func init() { frame.Register(func(d *Device) frame.Taker { return d.session }) }

// New sets up the module on a bus of 4 or 8 bits, and leaves its text standing.
// The Device owns the bus, unless New fails. opts may be nil.
func New(bus transport.Bus, opts *Options) (*Device, error) {
	if err := core.CheckLink(model, bus); err != nil {
		return nil, err
	}
	if opts == nil {
		opts = &Options{}
	}
	if opts.Cols < 0 || opts.Cols > rowCells {
		return nil, fmt.Errorf("%s: %w: the number of columns is %d; use 1 to %d", model, vfd.ErrRange, opts.Cols, rowCells)
	}
	m := newModule(wire.OnBus(bus), cmp.Or(opts.Cols, usualCols))
	m.oneRow = opts.OneRow
	m.session = core.New(core.Config{
		Info: m.info(), Levels: []int{25, 50, 75, 100},
		Wire: m.wire, Module: m, Screen: wantedScreen{m.chars, m},
	})
	if err := m.session.Refresh(); err != nil {
		return nil, err
	}
	return &Device{m.session, m}, nil
}

// Clear blanks both rows, all 40 cells of them, undoes any shift and takes the
// cursor home.
func (d *Device) Clear() error {
	return d.session.Set(func() {
		d.module.chars.Replace(nil)
		d.module.wanted.cursor = 0
	})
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

// String names the model and its link.
func (d *Device) String() string { return d.session.String() }

// Close closes the link. The screen stays as it is.
func (d *Device) Close() error { return d.session.Close() }
