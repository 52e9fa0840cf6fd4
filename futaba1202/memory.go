package futaba1202

import (
	"cmp"
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/screen"
)

var memory = image.Rect(0, 0, memoryWidth, height)

// TextStyle is the look of the text of WriteText.
type TextStyle struct {
	Font Font
}

// ClearMemory blanks the whole memory, and so the screen too.
func (d *Device) ClearMemory() error {
	return d.session.Set(func() {
		m := d.module
		m.Replace(nil)
		m.wanted.replay.Clear()
		m.wanted.usesMemory, m.mustWipe = false, true
	})
}

// WriteBitmap sends an image to a position in the memory, whether or not it has
// changed. It is filled up to whole bytes with unlit dots.
func (d *Device) WriteBitmap(at image.Point, img image.Image) error {
	r, err := d.session.CheckBitmap(at, img, memory)
	if err != nil {
		return err
	}
	data := screen.PackBytes(img)
	return d.session.Do(func() error { return d.fill(r, func() { d.module.write(r, data) }) })
}

// WriteText writes one line of ROM text at a position in the memory, clipped at
// its right edge. Characters that the ROM lacks get stand-ins.
func (d *Device) WriteText(at image.Point, text string, style TextStyle) error {
	if err := style.Font.check(); err != nil {
		return d.session.Wrap(err)
	}
	cell := style.Font.onScreen(nil).Face.Cell()
	room, err := futaba.CheckTextAt(d.session, at, cell, memory)
	if err != nil {
		return err
	}
	return d.session.Do(func() error {
		m := d.module
		runs, cells := m.spell(text, style.Font, room)
		if cells == 0 {
			d.session.Sync()
			return nil
		}
		return d.fill(image.Rectangle{at, at.Add(image.Pt(cells*cell.X, cell.Y))}, func() {
			m.setFont(style.Font)
			m.setCursor(at)
			for _, run := range runs {
				m.setLanguage(run.language)
				m.wire.Command(run.codes...)
			}
		})
	})
}

// textRun is text in one language.
type textRun struct {
	language Language
	codes    []byte
}

func (m *module) spell(text string, f Font, room int) (runs []textRun, cells int) {
	language := m.preferred
	f.onScreen(m.hasWide).Spell(text, room, func(r rune, wide bool) {
		if pages := m.Pages(r, wide); pages != 0 && pages&language.page() == 0 {
			language = Language(pages.First())
		}
		if len(runs) == 0 || runs[len(runs)-1].language != language {
			runs = append(runs, textRun{language: language})
		}
		last := &runs[len(runs)-1]
		cells -= len(last.codes)
		last.codes = m.appendCode(last.codes, r, wide, language)
		cells += len(last.codes)
	})
	return runs, cells
}

// CopyPicture copies a picture from flash to a position in the memory.
func (d *Device) CopyPicture(at image.Point, p Picture) error { return d.copyPicture(at, p, false) }

// ShowPicture is CopyPicture for a position on the screen.
func (d *Device) ShowPicture(at image.Point, p Picture) error { return d.copyPicture(at, p, true) }

func (d *Device) copyPicture(at image.Point, p Picture, onScreen bool) error {
	r, bounds := futaba.Stored(p).At(at), memory
	if onScreen {
		bounds = d.Bounds()
	}
	if err := cmp.Or(d.session.CheckRange("block", p.Block, 0, blocks-1),
		d.session.Wrap(futaba.Stored(p).Check()), d.session.CheckBox(r, bounds)); err != nil {
		return err
	}
	return d.session.Do(func() error {
		m := d.module
		if onScreen {
			m.leaveSeam()
			r = r.Add(image.Pt(m.wanted.window, 0))
		}
		return d.fill(r, func() {
			m.eachPart(opFromFlash, r, func(from, _ int) {
				high, low := split(p.Offset + from)
				m.wire.Data(byte(p.Block), high, low)
			})
		})
	})
}

// fill sends a command with which the module fills r of its memory, and keeps
// it for Refresh. It is for use within Do.
func (d *Device) fill(r image.Rectangle, send func()) error {
	m := d.module
	shown := m.onScreen(r)
	if s := m.wanted.scroll; s != nil && s.area.Overlaps(shown) {
		return d.session.Errorf(vfd.ErrState, "%v overlaps the scroll at %v; stop that first, or draw elsewhere", shown, s.area)
	}
	m.draw(func() {
		m.dropCoveredReplays()
		if !shown.Empty() {
			m.Cede(shown)
		}
		m.wanted.usesMemory = m.wanted.usesMemory || shown.Size() != r.Size()
		m.wanted.replay.Add(r, image.Rectangle{}, func() {
			m.painter.Forget(m.onScreen(r))
			send()
		})
	})
	return nil
}

func (m *module) draw(command func()) {
	m.Claim()
	m.session.Sync()
	command()
	m.Sync()
}
