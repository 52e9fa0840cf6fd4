package gp1212

import (
	"fmt"
	"image"
	"time"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// The bits of the display type (4-1-11).
const (
	clockWeekday = 0x01
	clock12Hour  = 0x10
)

type clock struct {
	isSet bool
	value time.Time // only its weekday and time of day matter
	setAt time.Time

	kind byte
	font *futaba.Font    // nil unless shown
	area image.Rectangle // empty unless shown
}

func (c *clock) text(now time.Time) string {
	t := c.value.Add(now.Sub(c.setAt))
	text := t.Format("15:04")
	if c.kind&clock12Hour != 0 {
		// The sheet shows 12:34 as "PM 00:34".
		text = fmt.Sprintf("%s %02d:%02d", t.Format("PM"), t.Hour()%12, t.Minute())
	}
	if c.kind&clockWeekday != 0 {
		text = t.Format("Mon. ") + text
	}
	return text
}

func (m *Module) setClock(p []byte) {
	const aSunday = 2 // of January 2000
	m.clock.value = time.Date(2000, time.January, aSunday+int(p[0]), int(p[1]), int(p[2]), 0, 0, time.UTC)
	m.clock.isSet, m.clock.setAt = true, m.now
}

// showClock does nothing while the clock is not set, and moves a clock that
// does not fit into the window, both as 4-1-11 says.
func (m *Module) showClock(p, _ []byte) error {
	if p[0]&^(clockWeekday|clock12Hour) != 0 {
		return fmt.Errorf("display type %02X is not 00, 01, 10 or 11", p[0])
	}
	c := &m.clock
	if !c.isSet {
		return nil
	}
	m.cancelClock()
	c.kind, c.font = p[0], &m.fonts[p[3]-'0']
	size := image.Pt(len(c.text(m.now))*c.font.Cell.X, c.font.Cell.Y)
	asked := image.Rectangle{Max: size}.Add(position(word(p[1:])))
	shown := asked.Sub(image.Pt(max(asked.Max.X-windowWidth, 0), max(asked.Max.Y-futaba.Height, 0)))
	m.willDraw(m.window, shown)
	c.area = shown
	return checkFit(asked, m.window.Bounds())
}

// cancelClock leaves the last time standing.
func (m *Module) cancelClock() {
	m.paintClock()
	m.clock.font, m.clock.area = nil, image.Rectangle{}
}

func (m *Module) paintClock() {
	c := &m.clock
	if c.font == nil {
		return
	}
	for i, r := range c.text(m.now) {
		m.window.Draw(c.area.Min.Add(image.Pt(i*c.font.Cell.X, 0)), c.font.Narrow(r), futaba.Style{}, c.area)
	}
}
