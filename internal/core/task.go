package core

import (
	"context"
	"errors"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/iface"
)

const progressInterval = 100 * time.Millisecond

var errCancelled = errors.New("cancelled")

// Task is a call that takes seconds. Each step has a share of the whole, from
// 0 to 1. Once a step is cancelled or fails, the later ones do nothing.
type Task struct {
	s        *Session
	ctx      context.Context
	progress func(done float64)
	done     float64
	err      error
}

// Run is Do for a call that takes seconds. progress may be nil.
func (s *Session) Run(ctx context.Context, progress func(done float64), f func(*Task) error) error {
	if iface.IsNil(ctx) {
		return s.Errorf(vfd.ErrRange, "the context is nil; use context.Background()")
	}
	if progress == nil {
		progress = func(float64) {}
	}
	t := &Task{s: s, ctx: ctx, progress: progress}
	err := s.do(ctx.Done(), func() error {
		if !t.Running() {
			return t.err
		}
		if err := f(t); err != nil {
			return err
		}
		return t.err
	})
	switch err {
	case errCancelled:
		return s.Wrap(ctx.Err())
	case nil:
		progress(1)
	}
	return err
}

// Running reports whether the task should go on.
func (t *Task) Running() bool {
	switch {
	case t.err != nil:
	case t.s.closed.Load():
		t.err = t.s.Wrap(vfd.ErrClosed)
	case t.ctx.Err() != nil:
		t.err = errCancelled
	}
	return t.err == nil && !t.s.wire.Failed()
}

// Wait gives the module d to carry out what is queued. If the wait is cut
// short, other calls are refused for the rest of d.
func (t *Task) Wait(d time.Duration, share float64) {
	if t.err != nil {
		return
	}
	t.s.wire.Drain()
	if t.s.wire.Failed() {
		return
	}
	t.s.busyUntil = time.Now().Add(d)
	for left := d; left > 0 && t.Running(); left = time.Until(t.s.busyUntil) {
		t.progress(t.done + share*(1-float64(left)/float64(d)))
		tick := time.NewTimer(min(left, progressInterval))
		select {
		case <-tick.C:
		case <-t.ctx.Done():
		case <-t.s.closing:
		}
		tick.Stop()
	}
	t.done += share
}

// Resume waits out a command that makes the module forget its settings, and
// then sets it up again.
func (t *Task) Resume(busy time.Duration) {
	t.s.Invalidate(Refreshed)
	t.Wait(busy, 1)
	if t.Running() {
		t.s.Sync()
	}
}

// Send sends one long command, and keeps in unsent how many bytes the module
// may still be waiting for, so that the count is right even if progress panics.
// If the command is cut short, the next call sets the module up.
func (t *Task) Send(command []byte, share float64, unsent *int) {
	if !t.Running() {
		return
	}
	*unsent = len(command)
	t.s.wire.Long(command, func(sent int) bool {
		*unsent = len(command) - sent
		t.progress(t.done + share*float64(sent)/float64(len(command)))
		return *unsent == 0 || t.Running()
	})
	if *unsent > 0 {
		t.s.Invalidate(Failed)
	}
	t.done += share
}
