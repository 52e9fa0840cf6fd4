// Package core is what every driver does the same way: locking, validation,
// errors, and recovery after a failed write.
//
// A driver keeps what is wanted and what the module is known to have, and
// implements [Module] to close the gap. It may record a thing as known as soon
// as it queues the command: if the call then fails, the Session has it forget
// everything before the next one.
package core

import (
	"fmt"
	"image"
	"strings"
	"sync/atomic"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/internal/wire"
)

// closeGrace is how long Close lets a call finish before it closes the link under it.
const closeGrace = time.Second

// Cause says why a module is being set up.
type Cause int

const (
	// Healthy is no cause: the module is set up.
	Healthy Cause = iota
	// Opened means that another program may have left anything behind.
	Opened
	// Refreshed means that the module is either right or has lost power.
	Refreshed
	// Failed means that a write stopped at an unknown byte.
	Failed
)

// Module is the part of a driver that knows its datasheet.
type Module interface {
	// Restart brings the module out of any half-received command, and forgets
	// all that was known about it.
	Restart(why Cause)
	// Sync sends whatever makes the module's settings and screen the wanted ones.
	Sync()
}

// Renewer is a Module that can be refreshed in slices.
type Renewer interface {
	// Renew sends the next slice itself, or forgets that part of what the module
	// is known to have, for the Sync that follows. Together they cost at most
	// wire.Wire.Slice. It reports whether that was the last slice.
	Renew(r frame.Renewal) (last bool)
}

// Screen is the wanted screen.
type Screen interface {
	// Replace sets every cell, row by row, and removes all else.
	Replace(cells []text.Cell)
	// Put sets cells that lie within one row.
	Put(col, row int, cells []text.Cell)
	// Missing lists the graphemes of s that would not be shown exactly. It
	// is called without the lock, so that it need not wait for the link.
	Missing(s string) []string
}

// Canvas is the wanted screen of a graphic module.
type Canvas interface {
	Screen
	Draw(r image.Rectangle, src image.Image, sp image.Point)
	// MarkDecoration says that r was just drawn with a frame.Item's Decoration.
	MarkDecoration(r image.Rectangle)
	// PutLarge sets figures side by side from a corner, within the screen.
	PutLarge(at image.Point, figures []*frame.Figure)
}

// Session is one open display.
type Session struct {
	wire   *wire.Wire
	module Module
	screen Screen
	info   atomic.Pointer[vfd.Info]
	levels []int

	// lock is a channel so that a wait for it can end with Close or a context.
	lock    chan struct{}
	closing chan struct{}
	closed  atomic.Bool

	restart   Cause
	busyUntil time.Time
	level     int
	dark      bool
	cells     []text.Cell

	// outlines are the items of the last frame that had any.
	outlines []outline
	// onlyOutlined says that no frame or call has drawn anything else on the screen.
	onlyOutlined bool
}

// Config describes a driver to its Session.
type Config struct {
	Info   vfd.Info
	Levels []int // brightness in percent, ascending, without dark
	Wire   *wire.Wire
	Module Module
	Screen Screen
}

// New returns a Session that has sent nothing. Its first Sync sets the module up.
func New(c Config) *Session {
	s := &Session{
		wire: c.Wire, module: c.Module, screen: c.Screen, levels: c.Levels,
		lock: make(chan struct{}, 1), closing: make(chan struct{}),
		restart: Opened, level: len(c.Levels) - 1,
	}
	s.SetInfo(c.Info)
	return s
}

// Do runs f with the display locked and then sends what f queued. To refuse a
// call, f returns an error before it queues or changes anything.
func (s *Session) Do(f func() error) error { return s.do(nil, f) }

// Set changes what is wanted, and sends the change.
func (s *Session) Set(change func()) error {
	return s.Do(func() error {
		change()
		s.Sync()
		return nil
	})
}

// Try is Set for a change that can be refused.
func (s *Session) Try(change func() error) error {
	return s.Do(func() error {
		if err := change(); err != nil {
			return s.Wrap(err)
		}
		s.Sync()
		return nil
	})
}

// Send queues a command for a module that is set up and shows what is wanted.
func (s *Session) Send(command func()) error {
	return s.Do(func() error {
		s.Sync()
		command()
		return nil
	})
}

// Sync sets the module up if it has to be, and sends what it lacks. It is for
// use within Do.
func (s *Session) Sync() {
	if why := s.restart; why != Healthy {
		s.restart = Healthy
		s.module.Restart(why)
	}
	s.module.Sync()
}

// Invalidate has the next Sync set the module up. It is for use within Do.
func (s *Session) Invalidate(why Cause) {
	if s.restart == Healthy {
		s.restart = why
	}
}

func (s *Session) do(cancelled <-chan struct{}, f func() error) error {
	select {
	case s.lock <- struct{}{}:
	case <-s.closing:
		return s.Wrap(vfd.ErrClosed)
	case <-cancelled:
		return errCancelled
	}
	defer func() { <-s.lock }()
	if s.closed.Load() {
		return s.Wrap(vfd.ErrClosed)
	}
	return s.call(f)
}

func (s *Session) call(f func() error) error {
	if !s.busyUntil.IsZero() {
		if left := time.Until(s.busyUntil); left > 0 {
			return s.Errorf(vfd.ErrState, "the module is still busy with a cancelled call; try again in %v", left.Round(100*time.Millisecond))
		}
		s.busyUntil = time.Time{}
	}
	returned := false
	defer func() {
		// The caller's progress function, image or link panicked, and the caller may recover.
		if !returned {
			s.wire.Abort()
			s.restart = Failed
		}
	}()
	refusal := f()
	err := s.wire.Flush()
	returned = true
	if err != nil {
		s.restart = Failed
		if s.closed.Load() {
			return s.Wrap(fmt.Errorf("%w: %w", vfd.ErrClosed, err))
		}
		return s.linkError(err)
	}
	return refusal
}

// linkError adds the link's name and advice, unless the link gave its own.
func (s *Session) linkError(err error) error {
	if strings.HasPrefix(err.Error(), s.wire.String()+": ") {
		return fmt.Errorf("%s on %w (%w)", s.Info().Model, err, vfd.ErrLink)
	}
	return s.Wrap(fmt.Errorf("%w: %w (check the cable and the power, then try again)", vfd.ErrLink, err))
}

// Close lets a call in progress finish, if it does so soon, and closes the link.
func (s *Session) Close() error { return s.CloseAfter(nil) }

// CloseAfter is Close with a last command, which may be nil.
func (s *Session) CloseAfter(command func()) (err error) {
	if s.closed.Swap(true) {
		return nil
	}
	close(s.closing)
	grace := time.NewTimer(closeGrace)
	defer grace.Stop()
	select {
	case s.lock <- struct{}{}:
		if command != nil {
			err = s.call(func() error {
				s.Sync()
				command()
				return nil
			})
		}
		<-s.lock
	case <-grace.C:
	}
	if closeErr := s.wire.Link().Close(); closeErr != nil && err == nil {
		err = s.Wrap(fmt.Errorf("%w: closing: %w", vfd.ErrLink, closeErr))
	}
	return err
}

// String names the model and the link.
func (s *Session) String() string { return s.Info().Model + " on " + s.wire.String() }
