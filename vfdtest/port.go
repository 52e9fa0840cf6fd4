package vfdtest

import "time"

// lineSet has a bit for each line.
type lineSet uint16

const (
	dataLines lineSet = 0xFF
	highLines lineSet = 0xF0
)

// busTiming holds the least times of a bus cycle, and the most that the module
// takes to put out read data.
type busTiming struct {
	cycle, writePulse, readPulse, idle time.Duration
	controlSetUp, controlHold          time.Duration
	dataSetUp, dataHold, readValid     time.Duration
}

// The modules' own timing charts are lost. These are in nanoseconds, from the
// sheets of NEC's µPD16314 and Princeton's PT6314.
var (
	m68Timing = busTiming{
		cycle: 500, writePulse: 230, readPulse: 230, idle: 230,
		controlSetUp: 20, controlHold: 10, dataSetUp: 80, dataHold: 10, readValid: 160,
	}
	i80Timing = busTiming{
		cycle: 200, writePulse: 30, readPulse: 70, idle: 100,
		controlSetUp: 10, controlHold: 10, dataSetUp: 55, dataHold: 55, readValid: 70,
	}
)

const (
	resetPulse = 500 * time.Nanosecond
	startTime  = 100 * time.Microsecond
)

type strobe int

const (
	noStrobe strobe = iota
	writeStrobe
	readStrobe
)

// port is the module's side of the pins. It needs the emulator's lock.
type port struct {
	*tap
	mode    BusMode
	timing  busTiming
	control lineSet // the lines that must stand around a strobe
	resting lineSet // the levels of lines that nobody drives

	outputs, levels lineSet // what the host drives, and what all lines then are
	strobe          strobe
	driven          byte // what the module puts out during a read
	stuck           bool

	controlAt, dataAt, resetAt time.Time // the last changes
	began, ended               time.Time // the last strobe
}

func newPort(t *tap, mode BusMode) port {
	p := port{tap: t, mode: mode, timing: m68Timing, control: lineRS.mask() | lineRW.mask()}
	p.resting = dataLines | lineRS.mask() | lineReset.mask()
	if mode == I80 {
		p.timing, p.control = i80Timing, lineRS.mask()
		p.resting |= lineRW.mask() | lineE.mask()
	}
	p.timing.writePulse = max(p.timing.writePulse, t.e.model.minPulse)
	p.timing.readPulse = max(p.timing.readPulse, t.e.model.minPulse)
	p.levels = p.resting
	return p
}

func (p *port) high(l line) bool { return p.levels&l.mask() != 0 }

func (p *port) output(lines, levels lineSet) {
	if lines&lineBusy.mask() != 0 {
		p.e.violate("contention: the host drives the busy pin")
	}
	if p.strobe == readStrobe && lines&dataLines != 0 {
		p.e.violate("contention: the host drives a data pin during a read")
	}
	p.outputs |= lines
	p.settle(p.levels&^lines | levels&lines)
}

func (p *port) release(lines lineSet) {
	p.outputs &^= lines
	p.settle(p.levels&^lines | p.resting&lines)
}

// settle reacts to new levels on the lines.
func (p *port) settle(levels lineSet) {
	changed := p.levels ^ levels
	if changed == 0 {
		return
	}
	p.levels = levels
	now := p.e.opts.Now()
	if changed&lineReset.mask() != 0 {
		p.resetChanged(now)
	}
	if changed&p.control != 0 {
		if p.strobe != noStrobe {
			p.e.violate("hold: RS or R/W changed during a strobe")
		}
		p.atLeast("hold: RS and R/W after the strobe", p.timing.controlHold, p.ended, now)
		p.controlAt = now
	}
	if changed&dataLines != 0 {
		if p.strobe == writeStrobe && p.mode == M68 {
			p.e.violate("set-up: the data changed while E was high")
		}
		p.atLeast("hold: data after the strobe", p.timing.dataHold, p.ended, now)
		p.dataAt = now
	}
	if next := p.strobeNow(); next != p.strobe {
		if p.strobe != noStrobe {
			p.endStrobe(now)
		}
		p.strobe = next
		if next != noStrobe {
			p.beginStrobe(now)
		}
	}
}

func (p *port) strobeNow() strobe {
	rw, e := p.high(lineRW), p.high(lineE)
	if p.mode == I80 {
		switch {
		case !rw && !e:
			p.e.violate("/WR and /RD are both low")
			return p.strobe
		case !rw:
			return writeStrobe
		case !e:
			return readStrobe
		}
		return noStrobe
	}
	switch {
	case !e:
		return noStrobe
	case p.strobe != noStrobe:
		return p.strobe
	case rw:
		return readStrobe
	}
	return writeStrobe
}

func (p *port) beginStrobe(now time.Time) {
	p.atLeast("set-up: RS and R/W before the strobe", p.timing.controlSetUp, p.controlAt, now)
	p.atLeast("pulse width: strobe idle", p.timing.idle, p.ended, now)
	p.atLeast("cycle: strobe to strobe", p.timing.cycle, p.began, now)
	p.began = now
	if p.strobe == readStrobe {
		if p.outputs&p.dataInUse() != 0 {
			p.e.violate("contention: a read began while the host drives a data pin")
		}
		p.driven = p.e.drive(p.high(lineRS))
	}
}

// dataInUse leaves out DB0 to DB3 in 4-bit mode, where the host may hold them
// at either level (5.2).
func (p *port) dataInUse() lineSet {
	if m, ok := p.e.module.(interface{ FourBit() bool }); ok && m.FourBit() {
		return highLines
	}
	return dataLines
}

func (p *port) endStrobe(now time.Time) {
	p.ended = now
	if p.strobe == readStrobe {
		p.atLeast("pulse width: read strobe", p.timing.readPulse, p.began, now)
		return
	}
	p.atLeast("pulse width: write strobe", p.timing.writePulse, p.began, now)
	p.atLeast("set-up: data before the latching edge", p.timing.dataSetUp, p.dataAt, now)
	needed := dataLines | lineRS.mask()
	if p.e.model.connectors&viaFourBits != 0 {
		needed = highLines | lineRS.mask()
	}
	if p.outputs&needed != needed {
		p.e.violate("set-up: RS or a data pin is not driven during a write")
	}
	if p.stuck {
		p.e.violate("a byte came while the module was busy")
	}
	if !p.high(lineReset) {
		p.e.violate("a byte was lost: it came during reset")
		return
	}
	kind := Command
	if p.high(lineRS) {
		kind = Data
	}
	p.record(kind, []byte{byte(p.levels)}, 0)
	p.e.latch(kind == Data, byte(p.levels), 0)
}

func (p *port) resetChanged(now time.Time) {
	if p.high(lineReset) && p.atLeast("pulse width: reset", resetPulse, p.resetAt, now) {
		p.e.module.PowerOn()
		p.e.readyAt = now.Add(startTime)
	}
	p.resetAt = now
}

// atLeast checks the time since an event, if there has been one.
func (p *port) atLeast(what string, least time.Duration, since, now time.Time) bool {
	took := now.Sub(since)
	if since.IsZero() || took >= least {
		return true
	}
	p.e.violate("%s was %v, under %v", what, took, least)
	return false
}

// sample gives the levels that the host reads on lines.
func (p *port) sample(lines lineSet) lineSet {
	levels := p.levels &^ lineBusy.mask()
	busy := p.stuck || p.e.signalsBusy()
	if busy {
		levels |= lineBusy.mask()
	}
	if p.strobe == readStrobe && lines&dataLines != 0 {
		value := p.driven
		if !p.high(lineRS) && busy {
			value |= busyFlag
		}
		if !p.atLeast("read too early: the wait for valid data", p.timing.readValid, p.began, p.e.opts.Now()) {
			value = ^value
		}
		levels = levels&^dataLines | lineSet(value)
	}
	return levels & lines
}
