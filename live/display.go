package live

import (
	"fmt"
	"sync"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/deliver"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
	"github.com/vfd/vfd/view"
)

// Display is a [vfd.Graphic] whose calls return at once, whatever the state of
// the module. It is safe for concurrent use, and must be closed.
//
// Until the size of the module is known, from [Options.Info] or by opening it,
// the Display remembers up to 128×16 cells and 512×128 dots. What then turns
// out not to fit the module is dropped.
type Display struct {
	open     func() (vfd.Display, error)
	opts     Options
	reporter reporter

	wake    chan struct{} // holds a token when there may be something to send
	closing chan struct{} // closed when Close begins
	stopped chan struct{} // closed when run has returned
	closed  chan struct{} // closed when Close has done with the module

	lend     chan vfd.Display // gives the open driver to Do
	returned chan bool        // says that Do has ended, and whether the link failed in it

	mu           sync.Mutex
	info         vfd.Info
	scene        scene
	refreshAsked bool          // Refresh was called, and that refresh has yet to start
	urgent       bool          // a call other than Draw has yet to be sent
	requests     uint64        // counts requests to send
	sent         uint64        // the newest request that is on the wire
	progress     chan struct{} // closed when sent grows; nil when no Flush waits
	device       vfd.Display   // open, and to be closed by whoever takes it from here
	lastDevice   vfd.Display   // open or not
	name         string
	abandoned    bool  // Close gave up on the last screen
	closeErr     error // from closing the last device
}

var _ vfd.Graphic = (*Display)(nil)

func init() { frame.Register(func(d *Display) frame.Taker { return taker{d} }) }

// taker lets vfd.Batch and view.Show change the screen in one step.
type taker struct{ *Display }

func (t taker) Take(f *frame.Frame) error {
	return t.update(func(s *scene) error {
		s.take(f)
		return nil
	})
}

var errClosed = fmt.Errorf("live: %w", vfd.ErrClosed)

// New returns a Display that gets its module from open. It does not wait for
// the module, and fails only on bad arguments.
//
// open is called on another goroutine: at once, and whenever the module is
// offline, with pauses that grow to half a second. It should look the device up
// afresh each time, and return within a bounded time. The Display closes what
// open returns. What the module shows stands until the first call that draws.
func New(open func() (vfd.Display, error), opts *Options) (*Display, error) {
	if open == nil {
		return nil, fmt.Errorf("live: a nil open function is %w; give one that opens the module", vfd.ErrRange)
	}
	o, err := opts.resolve()
	if err != nil {
		return nil, err
	}
	now := time.Now()
	d := &Display{
		open:     open,
		opts:     o,
		reporter: reporter{callback: o.OnStatus, status: Status{Since: now}},
		wake:     make(chan struct{}, 1),
		closing:  make(chan struct{}),
		stopped:  make(chan struct{}),
		closed:   make(chan struct{}),
		lend:     make(chan vfd.Display),
		returned: make(chan bool),
		info:     o.Info,
		name:     o.Info.Model,
		scene:    scene{marquees: map[int]*marquee{}, brightness: unset, quietSince: now},
	}
	grid := frame.UnknownGrid
	if o.Info != (vfd.Info{}) {
		if grid, err = deliver.Grid(o.Info); err != nil {
			return nil, fmt.Errorf("live: option Info: %w", err)
		}
	}
	d.scene.resize(grid)
	d.scene.idle = linesLayer(o.IdleScreen, frame.UnknownGrid)
	if o.Idle != nil {
		d.scene.idle = partsLayer(o.Idle)
	}
	go d.run()
	return d, nil
}

// Info describes the module that was last opened. Before that it is
// [Options.Info], which may be zero; [Display.Flush] waits for the module.
func (d *Display) Info() vfd.Info {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.info
}

// String names the module, as far as it is known.
func (d *Display) String() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.name == "" {
		return "live display"
	}
	return "live " + d.name
}

// Missing is [vfd.Missing] for the module that was last opened. Before there
// was one, only ASCII counts as shown.
func (d *Display) Missing(text string) []string {
	d.mu.Lock()
	device := d.lastDevice
	d.mu.Unlock()
	return vfd.Missing(device, text)
}

// Set replaces the whole screen with parts, and keeps them moving: long text
// scrolls, and clocks run. A part goes on from the one that was in its place, or
// from an equal one; only new words start their scroll again. It ends every marquee.
//
// If the parts do not fit, the error is [view.ErrNoRoom] and the screen changes
// to what does. That is known only once the size of the module is.
func (d *Display) Set(rows ...view.Part) error {
	l := partsLayer(rows...)
	return d.updateWith(l, func(s *scene) error {
		s.replace(l)
		return nil
	})
}

// Show replaces the whole screen, one string a row. It ends each marquee,
// except on a row for which it gives the empty string or the marquee's own text.
func (d *Display) Show(lines ...string) error {
	return taker{d}.Take(&frame.Frame{Whole: true, Lines: lines})
}

// PrintAt changes part of one row, from a 0-based cell, and ends a marquee on
// that row. A position off the screen is [vfd.ErrRange].
func (d *Display) PrintAt(col, row int, text string) error {
	return d.update(func(s *scene) error {
		if err := checkCell(s.grid, col, row); err != nil {
			return err
		}
		s.take(&frame.Frame{Items: []frame.Item{frame.TextAt(col, row, s.grid.Cols-col, text)}})
		return nil
	})
}

func checkCell(g frame.Grid, col, row int) error {
	if col < 0 || col >= g.Cols || row < 0 || row >= g.Rows {
		return fmt.Errorf("live: column %d, row %d is %w; give a column of 0 to %d and a row of 0 to %d",
			col, row, vfd.ErrRange, g.Cols-1, g.Rows-1)
	}
	return nil
}

// Clear blanks the screen and ends every marquee.
func (d *Display) Clear() error { return d.Show() }

// SetBrightness picks the level nearest to percent, 0 to 100. It is also the
// level to which the display wakes after it was dimmed or dark.
func (d *Display) SetBrightness(percent int) error {
	return d.update(func(s *scene) error {
		if err := checkPercent("brightness", percent); err != nil {
			return err
		}
		s.brightness = percent
		return nil
	})
}

// Message covers the whole screen with lines, as Show takes them, for the given
// time from now, whether or not the module is there to show it. Updates go on
// beneath it and appear when it ends. It replaces an earlier message, so a time
// of 0 takes one down.
func (d *Display) Message(duration time.Duration, lines ...string) error {
	return d.update(func(s *scene) error { return s.cover(duration, linesLayer(lines, s.grid)) })
}

// Overlay is [Display.Message] for parts, and reports what does not fit as
// [Display.Set] does. It always ends on time. To reach their end first, pages
// quicken to as little as half a second each, and scrolling to ten cells a second:
// 3 s show a row that is 20 cells too long. What is beyond that is never shown, and
// is no error, so give a long message as a [view.Wrap].
func (d *Display) Overlay(duration time.Duration, rows ...view.Part) error {
	l := partsLayer(rows...)
	return d.updateWith(l, func(s *scene) error { return s.cover(duration, l) })
}

// Refresh has the module set up and repainted, without waiting for the timer.
// It does not wake a display that is dimmed, idle or dark.
func (d *Display) Refresh() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if isClosed(d.closing) {
		return errClosed
	}
	d.refreshAsked = true
	d.request()
	return nil
}

// update is record for any call but Draw. A refresh holds it up by one slice at most.
func (d *Display) update(change func(*scene) error) error {
	return d.record(func(s *scene) error {
		d.urgent = true
		return change(s)
	})
}

// record applies a change that counts as activity, and has it sent.
func (d *Display) record(change func(*scene) error) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if isClosed(d.closing) {
		return errClosed
	}
	if err := change(&d.scene); err != nil {
		return err
	}
	d.scene.quietSince = time.Now()
	d.request()
	return nil
}

// updateWith is update, and then reports whether the parts of l fit.
func (d *Display) updateWith(l *layer, change func(*scene) error) error {
	var target frame.Target
	var device vfd.Display
	err := d.update(func(s *scene) error {
		target.Grid, device = s.grid, d.lastDevice
		return change(s)
	})
	if err != nil || target.Grid == frame.UnknownGrid {
		return err
	}
	// Only our own drivers are asked what they lack: another might keep the caller waiting.
	if inner := iface.Innermost(device); frame.TakerOf(inner) != nil {
		target.Missing = missingOn(inner)
	}
	return l.parts.Lay(&frame.Frame{}, target, &frame.Motion{Now: time.Now()})
}

// request has the scene sent, and returns the request's number. The caller holds mu.
func (d *Display) request() uint64 {
	d.requests++
	select {
	case d.wake <- struct{}{}:
	default:
	}
	return d.requests
}
