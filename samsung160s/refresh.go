package samsung160s

import (
	"image"

	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/screen"
)

// modes is a set of the settings whose commands may blank the glass.
type modes uint8

const (
	lighting  modes = 1 << iota // dimming and on/off, which may wipe dots
	lettering                   // the font, which may hide text
)

const (
	// longestArea is the most bytes that a module which takes 0F as data may be waiting for.
	longestArea = areaArguments + width*bands
	// fillerRounds is how many timed refreshes together send that many.
	fillerRounds = 4
	// setUpCost is the most that all settings, Clear and Home take.
	setUpCost = 16
	// widestStripe keeps a slice of dots to 58 ms, since a screen of them is slow enough.
	widestStripe = 12
)

// upkeep is the state of refreshing.
type upkeep struct {
	// altered are the modes that were ever given another value than at power-on.
	// The others are right with or without a power cut.
	altered modes
	// doubted are altered modes that a timed refresh left out.
	doubted modes

	// Of the refresh under way: the bytes of filler that are left, and the next column.
	filler, x int
	// stripe is what the next Sync is to renew, or empty.
	stripe image.Rectangle
}

// harmful returns the modes that cannot be sent without blanking what shows.
func (m *module) harmful() modes {
	switch {
	case m.opts.KeepLayers || !m.cleared.Arrived() || m.sent.control.Is(opControl):
		return 0
	case m.graphic:
		return lighting
	case m.ramInked():
		return lettering
	}
	return 0
}

func (m *module) forget(which modes) {
	if which&lighting != 0 {
		m.sent.level.Forget()
		m.sent.control.Forget()
	}
	if which&lettering != 0 {
		m.sent.font.Forget()
	}
	m.upkeep.doubted &^= which
}

// forgetSettings has Sync send the settings, but for some modes.
func (m *module) forgetSettings(spared modes) {
	m.forget(^spared)
	m.upkeep.doubted = spared & m.upkeep.altered
	m.sent.cursor.Forget()
	m.sent.entry.Forget()
	m.sent.byteGap.Forget()
	if !m.wanted.shifted {
		m.sent.shifted.Forget()
	}
}

// settleDoubts has the doubted modes sent with an update that replaces all that shows.
func (m *module) settleDoubts() {
	if m.upkeep.doubted != 0 && m.upkeep.stripe.Empty() && !m.anyCellStays() {
		m.forget(m.upkeep.doubted)
	}
}

// forgetGlass has Sync send some columns again.
func (m *module) forgetGlass(r image.Rectangle) {
	switch {
	case m.opts.KeepLayers:
		m.painter.Forget(r)
	case m.graphic:
		m.known.Forget(r)
	default:
		for cell := range m.ram {
			if m.Box(cell).Overlaps(r) {
				m.ram[cell] = screen.Dots
			}
		}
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

// fill sends a harmless command until it has sent n bytes, and returns how many it did.
func (m *module) fill(n int, spared modes) (sent int) {
	for sent < n {
		if spared&lighting == 0 {
			m.lcdCommand(m.control())
			sent += m.commandCost()
		} else {
			m.sendFont()
			sent += m.commandCost() + 1
		}
	}
	return sent
}

func (m *module) Restart(why core.Cause) {
	var spared modes
	if why == core.Refreshed {
		spared = m.harmful() &^ m.upkeep.altered
	}
	m.wanted.shifted = false
	m.forgetSettings(spared)
	// The last byte that the module was sent may have been one of graphics.
	m.pace(m.dotsTime())
	m.fill(m.unfinished(), spared)
	m.areaEnded.Track(m.wire)
	m.forgetGlass(m.Bounds())
}

// Renew sends filler, then the settings, then the screen in stripes from the left.
func (m *module) Renew(r frame.Renewal) (last bool) {
	u, budget, spared := &m.upkeep, m.wire.Slice(), m.harmful()
	if r.Asked {
		spared &^= u.altered
	} else if m.graphic {
		spared |= lettering &^ u.altered
	}
	if r.Slice == 0 {
		u.filler, u.x = m.unfinished(), 0
		if !r.Asked {
			u.filler = m.timedFiller()
		}
	}
	// Whatever the commands below may blank, this slice repaints one stripe at most.
	u.stripe = image.Rect(0, 0, 1, height)
	if u.filler > 0 {
		sent := m.fill(min(u.filler, budget-setUpCost), spared)
		if u.filler, budget = u.filler-sent, budget-sent; u.filler > 0 || sent > setUpCost {
			return false
		}
	}
	if u.x == 0 {
		m.wanted.shifted = m.wanted.shifted && !r.Asked
		m.forgetSettings(spared)
		budget -= setUpCost
	}
	if m.opts.KeepLayers && !m.isBlank() {
		m.Sync()
		// The painter's prices leave out widened areas and the entry mode.
		u.x = m.painter.Renew(m, m.target, u.x, budget*3/4)
		return u.x == 0
	}
	u.stripe = m.stripeAt(u.x, budget).Intersect(m.Bounds())
	m.forgetGlass(u.stripe)
	u.x = u.stripe.Max.X
	return u.x == width
}

func (m *module) isBlank() bool { return !m.hasDots() && !m.hasText() }

// stripeAt returns the columns from x on that a budget can send again.
func (m *module) stripeAt(x, budget int) image.Rectangle {
	switch {
	case m.isBlank():
		return m.Bounds()
	case m.graphic:
		return image.Rect(x, 0, x+max(1, min((budget-m.areaCost(0))/bands-2, widestStripe)), height)
	}
	cell := m.Box(0).Size()
	cells := budget/(height/cell.Y) - m.commandCost() - 1
	return image.Rect(x, 0, x+max(1, cells)*cell.X, height)
}

// timedFiller is what a timed refresh must add to its own bytes to end the
// longest area within fillerRounds. Noise can start one only on the UART.
func (m *module) timedFiller() int {
	if !m.serial || !m.takesLCDCommands() {
		return 0
	}
	if !m.hasText() {
		return longestArea / fillerRounds
	}
	return longestArea/fillerRounds - len(m.Tiles)
}
