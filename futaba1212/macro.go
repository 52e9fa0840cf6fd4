package futaba1212

import (
	"bytes"
	"context"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/wire"
)

const (
	maxMacro = 0xFFFF
	waitStep = 100 * time.Millisecond
	maxWait  = 255 * waitStep
)

// Macro is a sequence of commands that the module can play from its flash.
type Macro struct {
	// Record makes the macro's calls on a Device that records them. Its first
	// drawing clears the screen. That Device refuses Reset, Refresh, SetPower, ID,
	// StartMacro, StopMacro and whatever changes the flash.
	Record func(d *Device) error
	// AtReset has the module play the macro over and over after power-on,
	// until a program opens or refreshes it.
	AtReset bool
}

type recorder struct{ bytes.Buffer }

func (*recorder) Close() error { return nil }

func (*recorder) String() string { return "macro" }

// StoreMacro replaces the macro in flash. Nothing is erased if Record fails or
// the macro is over 64 KB. progress and cancelling are as for StorePictures; a
// macro that was stored only in part is erased by the next call.
func (d *Device) StoreMacro(ctx context.Context, macro Macro, progress func(done float64)) error {
	if macro.Record == nil {
		return d.session.Errorf(vfd.ErrRange, "the macro has no Record function")
	}
	var commands recorder
	r := newDevice(newModule(wire.OnStream(&commands), d.module.opts, true))
	r.module.lasting.tubeTold.Track(r.module.wire)
	r.module.sent.level.Record(digit(r.Info().BrightnessLevels))
	err := macro.Record(r)
	r.Close() // a recorder cannot fail to close
	if err != nil {
		return d.session.Wrap(err)
	}
	if err := d.session.CheckRange("the macro's length in bytes", commands.Len(), 1, maxMacro); err != nil {
		return err
	}
	return d.program(ctx, "StoreMacro", progress, func(task *core.Task) {
		d.module.wire.Command(esc, other, opMacro, eraseMacro)
		task.Wait(eraseTime, 0.2)
		d.module.flash.macroAtReset = macro.AtReset
		d.module.writeFlash(task, opDefineMacro, digit(wire.Bit(macro.AtReset)), commands.Bytes())
	})
}

// MacroWait adds a pause, in steps of 100 ms and of up to an hour, to a macro that is
// being recorded. On any other Device it fails with [vfd.ErrState].
func (d *Device) MacroWait(pause time.Duration) error {
	if !d.module.recording {
		return d.session.Errorf(vfd.ErrState, "MacroWait is only for the Device that a Macro records on")
	}
	if pause < 0 || pause > time.Hour {
		return d.session.Errorf(vfd.ErrRange, "pause is %v; use 0 to 1h", pause)
	}
	return d.session.Send(func() {
		for left := pause.Round(waitStep); left > 0; left -= maxWait {
			d.module.wire.Command(esc, other, opMacroWait, byte(min(left, maxWait)/waitStep))
		}
	})
}

// StartMacro plays the macro in flash and returns at once. The module takes no
// other command meanwhile, so any later call stops the macro first. What it drew
// stands until the next drawing.
func (d *Device) StartMacro() error {
	return d.session.Do(func() error {
		if err := d.checkNotRecording("StartMacro"); err != nil {
			return err
		}
		m := d.module
		m.wanted.clock, m.wanted.scroll = nil, nil
		d.session.Sync()
		m.sweepCacheOut()
		m.selectTextBox(0)
		m.selectBitmapBox(0)
		m.wire.Command(esc, other, opMacro, startMacro)
		m.Replace(nil)
		m.Abandon()
		m.flash.macroPlaying = true
		m.lasting.wiped.Void()
		d.session.Invalidate(core.Opened)
		return nil
	})
}

// StopMacro stops a macro that is playing.
func (d *Device) StopMacro() error { return d.restart("StopMacro") }

func (d *Device) restart(method string) error {
	if err := d.checkNotRecording(method); err != nil {
		return err
	}
	return d.session.Refresh()
}

// EraseMacro deletes the macro from flash.
func (d *Device) EraseMacro(ctx context.Context, progress func(done float64)) error {
	return d.program(ctx, "EraseMacro", progress, func(task *core.Task) {
		d.module.wire.Command(esc, other, opMacro, eraseMacro)
		task.Wait(eraseTime, 1)
	})
}

func (d *Device) checkNotRecording(method string) error {
	if d.module.recording {
		return d.session.Errorf(vfd.ErrState, "%s cannot be part of a macro", method)
	}
	return nil
}

func (m *module) stopMacro() { m.wire.Command(esc, other, opMacro, stopMacro) }
