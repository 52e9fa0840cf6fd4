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
	endless  bool
}

// stopActivities stops what is no longer wanted, and reserves the areas of what is.
func (m *module) stopActivities() {
	m.painter.Reserved = m.painter.Reserved[:0]
	m.stop(m.wanted.clock, &m.sent.clock, clock, opHideClock)
	m.stop(m.wanted.scroll, &m.sent.scroll, scroll, opStopScroll)
}

func (m *module) stop(wanted *activity, running *wire.Setting[*activity], group, op byte) {
	if !running.Is(wanted) && running.Change(nil) {
		m.wire.Command(esc, group, op, 0x58)
	}
	if wanted != nil {
		m.painter.Reserved = append(m.painter.Reserved, wanted.area)
	}
}

func (m *module) startActivities() {
	m.start(m.wanted.clock, &m.sent.clock)
	m.start(m.wanted.scroll, &m.sent.scroll)
}

func (m *module) start(wanted *activity, running *wire.Setting[*activity]) {
	if wanted != nil && running.Change(wanted) {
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
			*place = a
		})
		return nil
	})
}

// checkFree refuses a rectangle in which the module is drawing, other than for except.
func (d *Device) checkFree(r image.Rectangle, except *activity) error {
	for _, a := range []*activity{d.module.wanted.clock, d.module.wanted.scroll} {
		if a != nil && a != except && a.area.Overlaps(r) {
			return d.session.Errorf(vfd.ErrState, "%v overlaps the %s at %v; stop that first, or draw elsewhere", r, a.name, a.area)
		}
	}
	return nil
}
