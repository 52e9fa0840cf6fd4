package futaba1212

import (
	"slices"

	"github.com/vfd/vfd/internal/frame"
)

// round is how far a refresh in slices has come.
type round struct {
	asked   bool
	started int // what the wire had spent by then
	chore   int

	// These start from 0 with each chore: its calls so far, and its next item and byte.
	calls, item, offset int
}

// chores are the parts of a round. Each call sends at most one slice, and reports
// whether there is more. What the screen is made of comes before the screen, since
// updates go on using it meanwhile.
var chores = [...]func(*module) (more bool){
	(*module).renewContact,
	(*module).renewModes,
	(*module).renewSweep,
	(*module).renewGlyphs,
	(*module).renewSlotsInUse,
	(*module).renewReplays,
	(*module).renewActivities,
	(*module).renewScreen,
	(*module).renewStamps,
	(*module).sendDigitsAhead,
	(*module).renewOtherSlot,
	(*module).renewFiller,
}

// Renew sends the next chore's slice, and passes over those that have nothing to send.
func (m *module) Renew(renewal frame.Renewal) (last bool) {
	r := &m.round
	if renewal.Slice == 0 {
		*r = round{asked: renewal.Asked, started: m.wire.Spent()}
	}
	for before := m.wire.Count(); r.chore < len(chores) && m.wire.Count() == before; {
		more := chores[r.chore](m)
		r.calls++
		if !more {
			*r = round{asked: r.asked, started: r.started, chore: r.chore + 1}
		}
	}
	return r.chore == len(chores)
}

// budget is a slice, less so many short commands and those that give the caller's
// boxes their effects back.
func (m *module) budget(commands int) int {
	for _, box := range m.wanted.bitmapBoxes {
		if box != nil && box.effect != Plain {
			commands += 2
		}
	}
	return max(m.wire.Slice()-commands*m.wire.Cost(selectBoxLength), 1)
}

// each sends the next of n items, and at least one. Half a slice costs nothing
// more here, and an update waits less for it.
func (m *module) each(n int, price func(i int) int, send func(i int)) (more bool) {
	r, spent := &m.round, 0
	for ; r.item < n && (spent == 0 || spent+price(r.item) <= m.wire.Slice()/2); r.item++ {
		spent += price(r.item)
		send(r.item)
	}
	return r.item < n
}

func (m *module) renewModes() (more bool) {
	was := m.sent
	m.sent = state{glyphs: was.glyphs, replays: was.replays, clock: was.clock, scroll: was.scroll}
	if m.wanted.effects && !m.round.asked {
		m.sent.blink = was.blink // setting it may start the cycle again
	}
	m.doubtTube()
	m.syncLight()
	m.syncTime()
	m.prepareText(TextStyle{Font: m.opts.Font})
	return false
}

// isInUse reports whether the screen is made of a slot. That goes for all the
// letters, and all of a font with a figure on the screen: the next scan may need any.
func (m *module) isInUse(i int) bool {
	switch s, shelf := &m.cache.slots[i], shelfOf(i); {
	case s.isFree():
		return false
	case shelf == pictureShelf:
		return s.used == m.cache.targets
	case shelf == m.opts.Font.narrowSize():
		return true
	default:
		return slices.ContainsFunc(m.cache.shelf(shelf), func(other slot) bool { return other.used == m.cache.targets })
	}
}

func (m *module) renewSlotsInUse() (more bool) {
	if m.round.asked && m.round.calls == 0 {
		m.forgetUnusedSlots()
	}
	return m.renewSlots(m.isInUse)
}

func (m *module) forgetUnusedSlots() {
	for i := range m.cache.slots {
		if !m.isInUse(i) {
			m.cache.slots[i].sent = false
		}
	}
}

// sendDigitsAhead sends those that the module has yet to get, so that no customer waits for them.
func (m *module) sendDigitsAhead() (more bool) {
	return !m.round.asked && m.renewSlots(func(i int) bool { return m.cache.slots[i].isDigit() && !m.cache.slots[i].sent })
}

// renewSlots sends a slice of the next slot that is due.
func (m *module) renewSlots(isDue func(slot int) bool) (more bool) {
	r := &m.round
	for ; r.item < len(m.cache.slots); r.item++ {
		if isDue(r.item) {
			r.offset = m.renewSlot(r.item, r.offset)
			if r.offset == 0 {
				r.item++
			}
			return true
		}
		r.offset = 0
	}
	return false
}

// renewOtherSlot sends one slice of what earlier screens were made of, and the next round another.
func (m *module) renewOtherSlot() (more bool) {
	c := &m.cache
	for range c.slots {
		s := &c.slots[c.nextSlot]
		if s.sent && s.used > 0 && !m.isInUse(c.nextSlot) {
			c.nextByte = m.renewSlot(c.nextSlot, c.nextByte)
			if c.nextByte == 0 {
				c.nextSlot = (c.nextSlot + 1) % len(c.slots)
			}
			break
		}
		c.nextSlot = (c.nextSlot + 1) % len(c.slots)
		c.nextByte = 0
	}
	return false
}

func (m *module) renewScreen() (more bool) {
	const modes = 4 // short commands
	if !m.Drawn() {
		return false
	}
	m.round.offset = m.painter.Renew(m, m.target, m.round.offset, m.budget(modes))
	return m.round.offset > 0
}

// renewStamps sends as many as fit, so that an amount is not back only in part.
func (m *module) renewStamps() (more bool) {
	const modes = 5 // short commands
	if !m.Drawn() {
		return false
	}
	r, stamps := &m.round, m.target.Stamps
	limit := m.wire.Spent() + max(m.budget(modes)-copyLength, 1)
	for ; r.item < len(stamps) && m.wire.Spent() < limit; r.item++ {
		m.WriteStamp(stamps[r.item], false)
	}
	m.restoreTextStyle()
	return r.item < len(stamps)
}
