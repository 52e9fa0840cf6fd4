package futaba1202

import (
	"cmp"
	"image"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

const (
	scrollStep              = 20 * time.Millisecond
	slowestScroll           = 15 * scrollStep
	shortScroll, longScroll = 64, 256
)

// Scroll says how a scroll runs. The zero value is the top speed.
type Scroll struct {
	// Step is the time for one dot: 10 ms, or a multiple of 20 ms up to 300 ms. 0 is 10 ms.
	Step time.Duration
}

type scroll struct {
	area     image.Rectangle // on the screen
	font     Font
	language Language
	speed    byte
	codes    []byte
}

// ScrollText scrolls a line of ROM text, of up to 64 cells and in one language,
// through a rectangle of the screen as high as the font, until StopScroll, Show
// or Clear. The module stops scrolling at any command, so every update of the
// rest of the screen starts the line from its beginning. For that reason the
// timed refresh of package live sends nothing meanwhile.
func (d *Device) ScrollText(r image.Rectangle, text string, f Font, how Scroll) error {
	if err := cmp.Or(d.session.Wrap(f.check()), d.session.CheckBox(r, d.Bounds())); err != nil {
		return err
	}
	if cell := f.onScreen(nil).Face.Cell(); r.Dy() != cell.Y {
		return d.session.Errorf(vfd.ErrRange, "the scroll box is %d dots high; use the font's %d", r.Dy(), cell.Y)
	}
	if how.Step < 0 || how.Step > slowestScroll || how.Step%scrollStep != 0 && how.Step != scrollStep/2 {
		return d.session.Errorf(vfd.ErrRange, "scroll step is %v; use 10ms, or a multiple of 20ms up to %v", how.Step, slowestScroll)
	}
	limit := shortScroll
	if d.module.opts.LongScroll {
		limit = longScroll - int(wire.Bit(d.module.opts.PlainScroll))
	}
	return d.session.Do(func() error {
		m := d.module
		language := m.bestFor(text)
		codes, err := m.coder(language).EncodeWhole(d.session, m.inLanguage(f, language), text, limit)
		if err != nil {
			return err
		}
		m.leaveSeam()
		m.stopScroll()
		m.Claim()
		m.Reclaim(r) // or the scroll's last dots would stand there once it has ended
		m.wanted.scroll = &scroll{area: r, font: f, language: language, speed: byte(how.Step / scrollStep), codes: codes}
		d.session.Sync()
		return nil
	})
}

func (m *module) inLanguage(f Font, l Language) screen.Font {
	limited := f.onScreen(func(r rune) bool { return l.has(r) || m.hasWide(r) && m.Pages(r, true) == 0 })
	limited.Narrow = func(r rune) bool {
		pages := m.Pages(r, false)
		return screen.IsASCII(r) && (pages == 0 || pages&l.page() != 0)
	}
	return limited
}

// StopScroll ends the scroll, and shows what Show, PrintAt and Draw have put under it.
func (d *Device) StopScroll() error { return d.session.Set(d.module.stopScroll) }

func (m *module) stopScroll() {
	if m.wanted.scroll != nil {
		m.wanted.scroll = nil
		m.sent.scrollCount.Forget()
		m.sent.level.Forget() // there is no stop command, but any other will do
	}
}

func (m *module) resumeScroll() {
	s := m.wanted.scroll
	if s == nil || m.sent.scrollCount.Is(m.wire.Count()) {
		return
	}
	m.setFont(s.font)
	m.setLanguage(s.language)
	m.areaCommand(opScrollBox, s.area.Add(image.Pt(m.wanted.window, 0)), m.opts.PlainScroll)
	m.wire.Command(esc, opScrollSpeed, s.speed)
	// By default the length is less one: the datasheet's reset table reads 0 as one byte.
	m.wire.Command(esc, opScrollText, byte(len(s.codes))-wire.Bit(!m.opts.PlainScroll))
	m.wire.Data(s.codes...)
	m.wire.Command(esc, opStartScroll)
	m.sent.scrollCount.Record(m.wire.Count())
	m.painter.Forget(s.area)
}
