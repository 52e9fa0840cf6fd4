package futaba1212

import (
	"time"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
)

const (
	// firstFill completes any command that has no counted data.
	firstFill = 16
	// wholeFill completes the longest bitmap.
	wholeFill = writeHeader + longestWrite
	// fillGrowth keeps the probes few, and the filler within a few times what is needed.
	fillGrowth = 5

	probeTimeout = 100 * time.Millisecond
)

const (
	// Any byte completes a bitmap as well as filler does. So four rounds of this
	// many get a module out of one, and the fifth repaints it within 30 s.
	leastRound = wholeFill/4 + 1
	// headerFill completes the header of any command with data.
	headerFill = 6
	// sliceProbe is the wait for an ID that fits in a slice.
	sliceProbe = 50 * time.Millisecond
	// probeEvery is the slices of filler after which a silent module is asked again.
	probeEvery = 4
)

// resync brings the module out of any half-received command and any macro.
func (m *module) resync(why core.Cause) {
	f := &m.flash
	// A playing macro takes nothing but its stop. But on a link of bytes, the stop
	// could pass for the length of a command that was cut in its header.
	if m.wire.Packeted() || why != core.Failed && (f.macroPlaying || f.macroAtReset) {
		m.stopMacro()
	}
	f.macroPlaying = false
	if why == core.Opened && m.wire.Packeted() && m.wire.CanReply() {
		m.completeAnyWrite()
	} else {
		m.completeCommand()
	}
	if !f.unfinished.Load() {
		return
	}
	m.wire.Drain()
	if !m.wire.Failed() {
		f.unsent = 0
	}
	if f.ofMacro {
		m.wire.Command(esc, other, opMacro, eraseMacro)
		m.wire.Pause(eraseTime)
	}
	f.unfinished.Store(m.wire.Failed())
}

// completeCommand sends filler and then stops any macro. Where bytes are slow
// and the module can answer, it sends no more than it takes to get an answer.
func (m *module) completeCommand() {
	left := max(m.flash.unsent, wholeFill)
	if !m.wire.Packeted() {
		asks := m.wire.CanReply()
		for step := firstFill; step < left && !m.wire.Failed(); step *= fillGrowth {
			m.wire.Fill(futaba.Filler, step)
			left -= step
			m.stopMacro()
			if !asks {
				break
			}
			if m.answers(probeTimeout) {
				return
			}
		}
	}
	m.wire.Fill(futaba.Filler, left)
	if m.flash.unsent > 0 {
		m.wire.Pause(writeTime)
	}
	m.stopMacro()
}

// completeAnyWrite also ends another program's write to the memory or the flash.
// Only on USB is so much filler a matter of seconds.
func (m *module) completeAnyWrite() {
	m.wire.Fill(futaba.Filler, wholeFill)
	if m.answers(idTimeout) {
		return
	}
	m.wire.Fill(futaba.Filler, futaba.BlockSize)
	m.wire.Pause(writeTime)
	m.stopMacro()
}

// renewContact brings the module out of any half-received command. One that has
// stopped answering gets filler until it does, since a lost byte can make a length
// of 64 KB. With no answer to be had, a timed round leaves that to renewFiller.
func (m *module) renewContact() (more bool) {
	r := &m.round
	switch {
	case r.calls == 0:
		if !m.wire.Packeted() && !m.flash.macroAtReset {
			m.wire.Fill(futaba.Filler, headerFill)
		}
		m.stopMacro()
		if m.answered {
			r.offset = futaba.BlockSize
		} else if r.asked || m.wire.Packeted() {
			r.offset = wholeFill
		}
	case r.calls%probeEvery != 0:
		r.offset -= m.fill(r.offset)
		return r.offset > 0
	default:
		m.stopMacro()
	}
	return r.offset > 0 && !(m.wire.CanReply() && m.answers(sliceProbe))
}

// fill sends a slice of the filler that is left, and after the last stops any macro.
func (m *module) fill(left int) (sent int) {
	sent = min(left, m.wire.Bytes(m.budget(1)))
	m.wire.Fill(futaba.Filler, sent)
	if sent == left {
		m.stopMacro()
	}
	return sent
}

func (m *module) renewFiller() (more bool) {
	left := leastRound - (m.wire.Spent() - m.round.started)
	return left > 0 && !m.wire.Packeted() && !m.answered && m.fill(left) < left
}
