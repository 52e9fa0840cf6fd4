package futaba1212

import (
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/wire"
)

// activity is the clock or the scroll: something that the module keeps drawing
// in an area of its own.
type activity struct {
	name     string
	area     image.Rectangle
	commands [][]byte
	font     Font
	codes    []byte // of the ROM text that it shows
	endless  bool
	sector   int // of flash, if it shows a picture from there
}

// activities are the wanted clock and scroll, each of which may be nil.
func (m *module) activities() [2]*activity { return [...]*activity{m.wanted.clock, m.wanted.scroll} }

// stopActivities stops what is no longer wanted.
func (m *module) stopActivities() {
	m.stop(clock, m.wanted.clock, &m.sent.clock)
	m.stop(scroll, m.wanted.scroll, &m.sent.scroll)
}

// dropCountedScroll ends a scroll that a refresh would play once too often.
func (m *module) dropCountedScroll() {
	if s := m.wanted.scroll; s != nil && !s.endless {
		m.wanted.scroll = nil
	}
}

// stop stops the clock or the scroll, unless it runs as wanted.
func (m *module) stop(group byte, wanted *activity, running *wire.Setting[*activity]) {
	if !running.Is(wanted) && running.RecordIfNew(nil) {
		m.wire.Command(esc, group, opStop, 0x58)
	}
}

func (m *module) startActivities() {
	m.start(m.wanted.clock, &m.sent.clock)
	m.start(m.wanted.scroll, &m.sent.scroll)
}

func (m *module) start(wanted *activity, running *wire.Setting[*activity]) {
	if wanted != nil && running.RecordIfNew(wanted) {
		m.sweepFor(wanted.font, wanted.codes)
		for _, command := range wanted.commands {
			m.wire.Command(command...)
		}
		m.painter.Forget(wanted.area)
		m.sent.cursor.Forget()
	}
}

// run puts a into the place of the clock or the scroll.
func (d *Device) run(place **activity, a *activity, prepare func()) error {
	return d.session.Do(func() error {
		if err := d.checkFree(a.area, *place); err != nil {
			return err
		}
		d.module.draw(func() {
			prepare()
			d.module.sweepFor(a.font, a.codes)
			*place = a
			// Otherwise its last dots would stand there once it has ended.
			d.module.Reclaim(a.area)
		})
		return nil
	})
}

// end ends the clock or the scroll, also one that an earlier program started.
func (d *Device) end(group byte, wanted **activity, running *wire.Setting[*activity]) error {
	return d.session.Do(func() error {
		*wanted = nil
		d.session.Sync()
		d.module.stop(group, nil, running)
		return nil
	})
}

// checkFree refuses a rectangle in which the module is drawing, other than for except.
func (d *Device) checkFree(r image.Rectangle, except *activity) error {
	for _, a := range d.module.activities() {
		if a != nil && a != except && a.area.Overlaps(r) {
			return d.session.Errorf(vfd.ErrState, "%v overlaps the %s at %v; stop that first, or draw elsewhere", r, a.name, a.area)
		}
	}
	return nil
}

// renewActivities leaves a scroll alone unless asked, since it would start over.
func (m *module) renewActivities() (more bool) {
	if !m.Drawn() {
		return false
	}
	if m.round.asked {
		m.dropCountedScroll()
	}
	if m.round.asked || m.wanted.scroll == nil {
		m.sent.scroll.Forget()
	}
	m.sent.clock.Forget()
	if m.wanted.clock != nil {
		m.sent.clock.Record(nil) // it is shown again without being hidden
	}
	m.stopActivities()
	m.startActivities()
	return false
}
