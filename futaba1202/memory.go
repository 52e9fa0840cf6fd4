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
		m.wanted.contents, m.wanted.usesMemory = nil, false
		m.cleared.Void()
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
	return d.session.Do(func() error {
		return d.fill(r, func(kept *contents) {
			kept.set(r, dots, func(i int) int { return int(data[i]) })
			d.module.write(r, data)
		})
	})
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
		line := m.spell(at, text, style.Font, room)
		if len(line) == 0 {
			d.session.Sync()
			return nil
		}
		return d.fill(line[0].area.Union(line[len(line)-1].area), func(kept *contents) {
			for _, c := range line {
				kept.setCharacter(c)
			}
			m.writeLine(line)
		})
	})
}

func (m *module) spell(at image.Point, text string, f Font, room int) (line []*character) {
	language := m.preferred
	f.onScreen(m.hasWide).Spell(text, room, func(r rune, wide bool) {
		c := m.character(at, r, wide, f, language)
		line, language, at.X = append(line, c), c.language, c.area.Max.X
	})
	return line
}

// character returns a ROM character in language l, or in another if l will not do.
func (m *module) character(at image.Point, r rune, wide bool, f Font, l Language) *character {
	if pages := m.Pages(r, wide); pages != 0 && pages&l.page() == 0 {
		l = Language(pages.First())
	}
	codes, cell := m.appendCode(nil, r, wide, l), f.onScreen(nil).Face.Cell()
	return &character{area: image.Rect(0, 0, len(codes)*cell.X, cell.Y).Add(at), font: f, language: l, codes: codes}
}

// writeLine writes characters of one font that stand side by side.
func (m *module) writeLine(line []*character) {
	m.setFont(line[0].font)
	m.setCursor(line[0].area.Min)
	for i, c := range line {
		if i == 0 || c.language != line[i-1].language {
			m.setLanguage(c.language)
			m.wire.Command()
		}
		m.wire.Data(c.codes...)
	}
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
		return d.fill(r, func(kept *contents) {
			address := p.Block*blockSize + p.Offset
			kept.set(r, fromFlash, func(i int) int { return address + i })
			m.copyFlash(r, address)
		})
	})
}

// fill has the module fill r of its memory. send sends the command, and records
// its result. It is for use within Do.
func (d *Device) fill(r image.Rectangle, send func(*contents)) error {
	m := d.module
	shown := m.onScreen(r)
	if s := m.wanted.scroll; s != nil && s.area.Overlaps(shown) {
		return d.session.Errorf(vfd.ErrState, "%v overlaps the scroll at %v; stop that first, or draw elsewhere", shown, s.area)
	}
	m.draw(func() {
		if !shown.Empty() {
			m.Cede(shown)
		}
		m.wanted.usesMemory = m.wanted.usesMemory || shown.Size() != r.Size()
		m.painter.Forget(shown)
		send(m.contents())
	})
	return nil
}

func (m *module) draw(command func()) {
	m.Claim()
	m.session.Sync()
	command()
	m.Sync()
}
