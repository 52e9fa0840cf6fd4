package samsung160s

import (
	"slices"

	"github.com/vfd/vfd/internal/screen"
)

// form is the way in which a screen is sent.
type form int

const (
	asText form = iota
	asDots
	mixed // only with Options.KeepLayers
)

func (m *module) hasDots() bool {
	return slices.ContainsFunc(m.Columns, func(c screen.Column) bool { return c != 0 })
}

func (m *module) hasText() bool { return slices.ContainsFunc(m.Tiles, screen.Tile.IsInk) }

// lower makes the target from the wanted screen. One that could go as text
// follows dots as dots, unless the Clear between them would blank nothing that stays.
func (m *module) lower() form {
	m.target.Lower(m.Canvas)
	switch {
	case m.wanted.shifted: // dots do not shift
	case m.opts.KeepLayers:
		return mixed
	case m.hasDots():
		m.target.AsDots()
		return asDots
	case m.wroteDots && m.cleared.Arrived():
		if m.target.AsDots() && m.painter.KeepsACell(m.target) {
			return asDots
		}
		m.target.Lower(m.Canvas)
	}
	m.target.AsText()
	return asText
}

// prepare makes the target, and gets the module ready for its form.
func (m *module) prepare() form {
	f := m.lower()
	if m.settingsWait && !m.refresh.inSlice && !m.painter.KeepsACell(m.target) {
		// There is nothing now that they could blank, and that should stay.
		m.settingsWait = false
		m.sent.font.Forget()
		m.forgetLighting()
		m.syncLighting()
		m.cleared.Void()
	}
	if !m.cleared.Arrived() || f == asDots && m.wroteText || f == asText && m.wroteDots {
		m.Wipe()
	}
	m.selectFont()
	if f != asDots && !m.wanted.shifted && !m.sent.shifted.Is(false) {
		m.home()
	}
	return f
}

// lcdCommandsWipeDots reports whether the glass has dots that would not outlast one.
func (m *module) lcdCommandsWipeDots() bool { return m.wroteDots && !m.opts.KeepLayers }

// selectFontHidesText reports whether the glass has text that would not outlast that command.
func (m *module) selectFontHidesText() bool { return m.wroteText && !m.opts.KeepLayers }
