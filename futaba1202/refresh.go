package futaba1202

import (
	"image"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/futaba"
)

const (
	// scrollReports is the most that starting a scroll again takes, with the settings for it and after it.
	scrollReports = 12
	// modeReports are a language, and a change of font there and back.
	modeReports = 3
)

func (m *module) Restart(core.Cause) {
	m.wire.Fill(futaba.Filler, longestCommand)
	m.sent = state{}
	m.refresh = refresh{}
	m.lacking = wholeMemory
	m.painter.Forget(m.Bounds())
}

func (m *module) Rewrite(area image.Rectangle) {
	m.painter.Rewrite(area)
	m.forgetModes()
}

// forgetModes has those modes of writing sent again that a power cut or a reset would have changed.
func (m *module) forgetModes() {
	m.sent.cursor.Forget()
	m.sent.font.ForgetUnless(Font8x16)
	m.sent.language.ForgetUnless(SimplifiedChinese)
	m.sent.userGlyphs.ForgetUnless(false)
	m.sent.window.ForgetUnless(0)
}

// refresh is what is left of a refresh in slices, in the order in which it goes.
type refresh struct {
	filler     int // bytes
	settings   bool
	canvas     bool
	canvasFrom int // as Painter.Renew counts
	contents   byteSet
}

// Renew sends no filler unless asked: USB delivers a command whole, or the write fails.
func (m *module) Renew(r frame.Renewal) (last bool) {
	left := &m.refresh
	if r.Slice == 0 {
		*left = refresh{settings: true, canvas: m.Drawn(), contents: wholeMemory}
		if r.Asked {
			left.filler = longestCommand
		}
	}
	budget := m.wire.Slice()
	if m.wanted.scroll != nil {
		if !r.Asked {
			return true // any command would stop it
		}
		budget -= scrollReports
	}
	switch {
	case left.filler > 0:
		n := min(left.filler, m.wire.Bytes(max(budget, 1)))
		m.wire.Fill(futaba.Filler, n)
		left.filler -= n
	case left.settings:
		m.forgetSettings(r.Asked)
		left.settings = false
		return !m.Drawn()
	case left.canvas:
		left.canvasFrom = m.painter.Renew(m, m.target, left.canvasFrom, budget-modeReports)
		m.setFont(m.opts.Font)
		left.canvas = left.canvasFrom != 0
		return !left.canvas && m.wanted.contents == nil
	default:
		return m.wanted.contents == nil || !m.renewContents(r.Asked)
	}
	return false
}

// forgetSettings has Sync send the settings. Unless asked, it leaves out the
// two whose repetition might show.
func (m *module) forgetSettings(asked bool) {
	before := m.sent
	m.sent = state{}
	if !asked && !m.wanted.off {
		m.sent.off = before.off // a second "on" might restart the tube
	}
	if !asked && m.wanted.blink.mode != Steady {
		m.sent.blink = before.blink // it would start over
	}
}

// renewContents sends the next piece of the contents, and reports whether there was
// one. A partly covered character shows whole for a moment, so the timer leaves those out.
func (m *module) renewContents(asked bool) bool {
	left := &m.refresh.contents
	c := m.oldestCovered(left)
	if c == nil || !asked {
		return m.restorePiece(left)
	}
	for at := range bytesOf(c.area) {
		left.remove(at)
		m.lacking.add(at)
	}
	return true
}
