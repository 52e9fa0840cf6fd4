package gp1212

import (
	"fmt"
	"time"
)

const blinkUnit = 500 * time.Millisecond

func (m *Module) clearDisplay() {
	m.cancelClock()
	m.stopScroll()
	m.window.Clear(m.window.Bounds())
}

func (m *Module) dim(p []byte) {
	m.dimming = int(p[0] - '0')
}

func (m *Module) reset(_, _ []byte) error {
	err := m.switchTube(true)
	m.restart()
	return err
}

func (m *Module) power(p, _ []byte) error { return m.switchTube(p[0] == '1') }

// switchTube obeys even when it is too soon (4-1-4).
func (m *Module) switchTube(on bool) error {
	if !m.tube.Switch(on, m.readings.Worst, m.now) {
		return nil
	}
	last := m.switched
	m.switched = new(m.now)
	if last != nil && m.now.Sub(*last) < powerInterval {
		return fmt.Errorf("the tube was switched %v ago, and needs %v", m.now.Sub(*last), powerInterval)
	}
	return nil
}

func (m *Module) sendID() { m.host.Reply([]byte(idCode)) }

func (m *Module) setBlink(p []byte) {
	m.blinkCycle, m.blinkStart = time.Duration(p[0]-'0'+1)*blinkUnit, m.now
}
