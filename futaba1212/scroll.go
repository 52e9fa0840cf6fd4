package futaba1212

import (
	"cmp"
	"image"
	"time"

	"github.com/vfd/vfd"
)

const (
	scrollStep      = 20 * time.Millisecond
	maxScrollLine   = 100
	maxPictureWidth = 0x2000
)

// Scroll says how a scroll runs. The zero value is endless, at the top speed.
type Scroll struct {
	// Step is the time for one dot: 20, 40 or 60 ms. 0 is 20 ms.
	Step time.Duration
	// Passes is how often the content goes by, up to 255. 0 is without end.
	// After the last pass the rectangle still belongs to the scroll. Refresh
	// starts an endless scroll from its beginning, and ends any other.
	Passes int
	// Gap is the blank time between passes, 0 to 255. The datasheet gives no unit.
	Gap int
}

// ScrollText scrolls lines of ROM text, of up to 100 cells each, through r
// until StopScroll, Show or Clear. There is one scroll at a time.
func (d *Device) ScrollText(r image.Rectangle, lines []string, f Font, how Scroll) error {
	if err := cmp.Or(d.session.Wrap(f.check()), d.session.CheckBox(r, d.Bounds())); err != nil {
		return err
	}
	cell := fonts[f].face().Cell()
	if len(lines) == 0 || len(lines)*cell.Y > r.Dy() {
		return d.session.Errorf(vfd.ErrRange, "%d lines of %d dots do not suit a box %d dots high", len(lines), cell.Y, r.Dy())
	}
	content := [][]byte{{esc, scroll, opScrollFont, fonts[f].code, byte(len(lines))}}
	var all []byte
	for i, line := range lines {
		codes, err := coder.EncodeWhole(d.session, f.onScreen(), line, maxScrollLine)
		if err != nil {
			return err
		}
		all = append(all, codes...)
		content = append(content, append([]byte{esc, scroll, opScrollLine, byte(i + 1), byte(len(codes))}, codes...))
	}
	return d.scroll(&activity{area: r, font: f, codes: all, commands: content}, '0', how, func() {})
}

// ScrollMemory scrolls length columns of the [Memory], from a position there, through r.
func (d *Device) ScrollMemory(r image.Rectangle, from image.Point, length int, how Scroll) error {
	source := image.Rectangle{from, from.Add(image.Pt(length, r.Dy()))}
	if err := cmp.Or(d.session.CheckBox(r, d.Bounds()), d.session.CheckBox(source, Memory.bounds())); err != nil {
		return err
	}
	aL, aH := address(from)
	wL, wH := split(length)
	return d.scroll(&activity{area: r, commands: [][]byte{{esc, scroll, opScrollMemory, aL, aH, wL, wH}}}, '1', how, d.module.takeMemory)
}

// ScrollPicture scrolls a picture from flash through r, which it must fill in height.
func (d *Device) ScrollPicture(r image.Rectangle, p Picture, how Scroll) error {
	if err := cmp.Or(d.session.CheckBox(r, d.Bounds()), d.checkPicture(p, image.Pt(1, r.Dy())),
		d.session.CheckRange("picture width", p.Width, 1, maxPictureWidth)); err != nil {
		return err
	}
	wL, wH := split(p.Width)
	content := append(p.appendSource([]byte{esc, scroll, opScrollFlash}, 0), wL, wH)
	return d.scroll(&activity{area: r, sector: p.Sector, commands: [][]byte{content}}, '1', how, func() {})
}

// scroll starts a, whose commands so far set its content.
func (d *Device) scroll(a *activity, kind byte, how Scroll, prepare func()) error {
	if err := cmp.Or(d.session.CheckRange("number of passes", how.Passes, 0, 255), d.session.CheckRange("gap", how.Gap, 0, 255)); err != nil {
		return err
	}
	if how.Step < 0 || how.Step > 3*scrollStep || how.Step%scrollStep != 0 {
		return d.session.Errorf(vfd.ErrRange, "scroll step is %v; use 20ms, 40ms or 60ms", how.Step)
	}
	a.name, a.endless = "scroll", how.Passes == 0
	a.commands = append([][]byte{appendBox([]byte{esc, scroll, opScrollBox}, a.area)}, a.commands...)
	a.commands = append(a.commands, []byte{esc, scroll, opStartScroll, kind, byte(how.Passes), digit(max(int(how.Step/scrollStep)-1, 0)), byte(how.Gap)})
	return d.run(&d.module.wanted.scroll, a, prepare)
}

// StopScroll ends the scroll, and shows what Show, PrintAt and Draw have put under it.
func (d *Device) StopScroll() error {
	return d.end(scroll, &d.module.wanted.scroll, &d.module.sent.scroll)
}
