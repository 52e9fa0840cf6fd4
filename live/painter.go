package live

import (
	"time"

	"github.com/vfd/vfd"
)

// painter brings one open device to a view.
type painter struct {
	device       vfd.Display
	shown        *frame // nil when nothing is known of the screen
	brightness   int    // or unset
	needsRefresh bool
	nextCheck    time.Time // zero for a device that has no Check
}

func (p *painter) send(v view) error {
	// Dim before painting and brighten after it, so that what is on its way out
	// is never the brighter for it.
	if p.brightness == unset || v.brightness < p.brightness {
		if err := p.setBrightness(v.brightness); err != nil {
			return err
		}
	}
	if err := p.paint(v.frame); err != nil {
		return err
	}
	if err := p.setBrightness(v.brightness); err != nil {
		return err
	}
	if p.needsRefresh {
		if err := p.device.Refresh(); err != nil {
			return err
		}
		p.needsRefresh = false
	}
	return nil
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

func (p *painter) paint(want *frame) error {
	if want == nil {
		return nil
	}
	steps := plan(p.shown, want)
	for i, s := range steps {
		if err := s.apply(p.device); err != nil {
			p.forget(steps[:i+1])
			return err
		}
	}
	p.shown = want
	return nil
}

// forget marks what a failed update reached as unknown. The rest of the screen
// is still known, so the next update need not blank a picture that stays.
func (p *painter) forget(steps []step) {
	for _, s := range steps {
		if p.shown != nil {
			p.shown = s.spoil(p.shown)
		}
	}
}
