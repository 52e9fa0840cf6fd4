package samsung160s

import (
	"image"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
)

const (
	// longestArea is the most bytes that a module which takes 0F as data may be waiting for.
	longestArea = areaArguments + width*bands
	// fillerRounds is how many timed refreshes together send that many.
	fillerRounds = 4
	// widestStripe keeps a slice of dots to 58 ms, since a screen of them is slow enough.
	widestStripe = 12
)

func (m *module) Restart(why core.Cause) {
	// The last byte that the module was sent may have been one of graphics.
	m.sent.byteGap.Forget()
	m.pace(m.dotsTime())
	if why != core.Refreshed {
		m.forgetLighting()
		m.sent.font.Forget()
	}
	m.fill(m.unfinished(), why != core.Refreshed || m.repeatsLighting(true))
	m.areaEnded.Track(m.wire)
	m.forgetSettings(true)
	m.painter.Forget(m.Bounds())
}

// Rewrite also has the cursor set again, and the font unless that would hide text.
// A power cut then leaves large text small, but in its row and whole.
func (m *module) Rewrite(area image.Rectangle) {
	m.painter.Rewrite(area)
	m.sent.cursor.Forget()
	if !m.selectFontHidesText() {
		m.sent.font.ForgetUnless(Font6x8)
	}
}

// refresh is what is left of a refresh in slices, in the order in which it goes.
type refresh struct {
	filler   int // bytes
	settings bool
	from     int  // the first column of the next stripe
	inSlice  bool // the next Sync is that of a slice
}

// Renew sends filler, then the settings, then the screen in stripes from the left.
func (m *module) Renew(r frame.Renewal) (last bool) {
	left := &m.refresh
	if r.Slice == 0 {
		*left = refresh{filler: m.timedFiller(), settings: true}
		if r.Asked {
			left.filler = m.unfinished()
		}
	}
	switch {
	case left.filler > 0:
		left.filler -= m.fill(min(left.filler, m.wire.Slice()), m.repeatsLighting(r.Asked))
	case left.settings:
		m.forgetSettings(r.Asked)
		left.settings = false
	default:
		stripe := image.Rect(left.from, 0, min(left.from+m.stripeWidth(), width), height)
		m.painter.Forget(stripe)
		left.from = stripe.Max.X
	}
	left.inSlice = true
	return left.from == width
}

// stripeWidth is how many columns one slice sends again: whole cells, and at least one.
func (m *module) stripeWidth() int {
	cell := m.Box(0).Size()
	switch {
	case !m.hasDots() && !m.hasText():
		return width // one Clear
	case m.wroteDots || m.opts.KeepLayers:
		return widestStripe / cell.X * cell.X
	}
	bytesInRow := m.wire.Slice() / m.info().Rows
	return max(1, bytesInRow-m.commandCost()-1) * cell.X
}

// repeatsLighting reports whether a refresh sends dimming and on/off. Only one that
// was asked for may wipe dots by that, and only if they could be wrong.
func (m *module) repeatsLighting(asked bool) bool {
	isDark := m.sent.control.Is(opControl)
	return !m.lcdCommandsWipeDots() || isDark || asked && m.everDimmed
}

// repeatsFont is the same for Select Font and text. How that command takes its
// number is a guess, so the timer sends it only to a module that has needed it.
func (m *module) repeatsFont(asked bool) bool {
	isUnseen := !m.selectFontHidesText() || m.sent.control.Is(opControl)
	if asked {
		return isUnseen || m.everLargeFont
	}
	return isUnseen && m.everLargeFont
}

// forgetSettings has Sync send the settings of a refresh. One that was asked for undoes a shift.
func (m *module) forgetSettings(asked bool) {
	m.settingsWait = m.everDimmed && !m.repeatsLighting(asked) || m.everLargeFont && !m.repeatsFont(asked)
	if m.repeatsFont(asked) {
		m.sent.font.Forget()
	}
	if m.repeatsLighting(asked) {
		m.forgetLighting()
	}
	m.sent.cursor.Forget()
	m.sent.entry.Forget()
	if asked {
		m.wanted.shifted = false
	}
	if !m.wanted.shifted {
		m.sent.shifted.Forget()
	}
}

// unfinished is how many bytes a command that was cut short may lack.
func (m *module) unfinished() int {
	switch {
	case m.serial && (m.opts.Raw0F || !m.areaEnded.Arrived()):
		return longestArea
	case m.serial:
		return areaArguments
	case m.opts.FontAsCommand:
		return 1
	}
	return 0 // any command ends it
}

// timedFiller is what a timed refresh must add to its own bytes to end the
// longest area within fillerRounds. Noise can start one only on the UART.
func (m *module) timedFiller() int {
	if !m.serial || m.lcdCommandsWipeDots() {
		return 0
	}
	if !m.hasText() {
		return longestArea / fillerRounds
	}
	return longestArea/fillerRounds - len(m.Tiles)
}

// fill repeats on/off, or else Select Font, for about n bytes, and returns how many it sent.
func (m *module) fill(n int, withOnOff bool) (sent int) {
	for sent < n {
		if withOnOff {
			m.lcdCommand(m.control())
			sent += m.commandCost()
		} else {
			m.sendFont()
			sent += m.commandCost() + 1
		}
	}
	return sent
}
