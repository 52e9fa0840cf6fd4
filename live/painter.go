package live

import (
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/deliver"
	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/iface"
)

// painter brings one open device to each moment.
type painter struct {
	device     vfd.Display
	brightness int           // or unset
	step       time.Duration // of scrolling; 0 holds all motion at its start
	motion     frame.Motion
	depth      depth // of the layer that motion belongs to
	hasParts   bool  // the screen has some
}

func (p *painter) send(m moment) error {
	// Dim before painting and brighten after it, so that what is on its way out
	// is never the brighter for it.
	if p.brightness == unset || m.brightness < p.brightness {
		if err := p.setBrightness(m.brightness); err != nil {
			return err
		}
	}
	if err := p.paint(m); err != nil {
		return err
	}
	return p.setBrightness(m.brightness)
}

func (p *painter) setBrightness(percent int) error {
	if percent == unset || percent == p.brightness {
		return nil
	}
	p.brightness = unset
	if err := p.device.SetBrightness(percent); err != nil {
		return err
	}
	p.brightness = percent
	return nil
}

func (p *painter) paint(m moment) error {
	if m.layer == nil && len(m.items) == 0 {
		return nil
	}
	inner := iface.Innermost(p.device)
	var f frame.Frame
	if m.layer != nil {
		f = frame.Frame{Whole: true, Lines: m.layer.lines}
		p.hasParts = m.layer.parts != nil
		if m.depth != p.depth || !p.hasParts {
			// A message starts at its first page, whatever moved in its place before.
			p.motion, p.depth = frame.Motion{}, m.depth
		}
		p.motion.Step = p.step
		p.motion.Span = m.layer.span
		p.motion.Now = m.now
		if p.hasParts {
			// Set has reported what does not fit. The rest is shown.
			_ = m.layer.parts.Lay(&f, frame.Target{Grid: m.grid, Missing: missingOn(inner)}, &p.motion)
		}
	}
	f.Items = append(f.Items, m.items...)
	return deliver.To(inner, m.grid, &f)
}

func missingOn(d vfd.Display) func(string) []string {
	return func(text string) []string { return vfd.Missing(d, text) }
}

// nextMove is when the parts on the screen change by themselves; zero for never.
// Nothing moves in the dark.
func (p *painter) nextMove() time.Time {
	if p.brightness == 0 {
		return time.Time{}
	}
	return p.motion.Next
}

// restFor holds the next move back, so that motion leaves a slow link free half of the time.
func (p *painter) restFor(d time.Duration) {
	if until := time.Now().Add(d); isDue(p.motion.Next, until) {
		p.motion.Next = until
	}
}
