package live

import (
	"image"

	"github.com/vfd/vfd"
)

// step is one call to a driver.
type step interface {
	apply(vfd.Display) error
	// spoil returns f without its knowledge of what the call reaches; nil if
	// that is everything.
	spoil(f *frame) *frame
}

type showStep struct{ rows []string }

func (s showStep) apply(d vfd.Display) error { return d.Show(s.rows...) }
func (s showStep) spoil(*frame) *frame       { return nil }

type printStep struct {
	row, start, end int
	text            string
}

func (s printStep) apply(d vfd.Display) error { return d.PrintAt(s.start, s.row, s.text) }

func (s printStep) spoil(f *frame) *frame {
	f = f.clone()
	f.forgetCells(s.row, s.start, s.end)
	return f
}

// forgetCells marks cells as unknown, with any wide character that they cut.
func (f *frame) forgetCells(row, start, end int) {
	cells := f.row(row)
	if c := cells[start]; c.wide() {
		start = c.start
	}
	if c := cells[end-1]; c.wide() {
		end = c.end
	}
	for col := start; col < end; col++ {
		cells[col] = unknownCell
	}
	f.fill(f.area(row, start, end), unknownDot)
}

// drawStep draws a part of a frame in which no dot is fromText.
type drawStep struct {
	from *frame
	r    image.Rectangle
}

func (s drawStep) apply(d vfd.Display) error {
	whole := image.Gray{Pix: s.from.dots, Stride: s.from.bounds.Dx(), Rect: s.from.bounds}
	// Only the frames of a Graphic have dots.
	return d.(vfd.Graphic).Draw(s.r, whole.SubImage(s.r), s.r.Min)
}

func (s drawStep) spoil(f *frame) *frame {
	f = f.clone()
	f.fill(s.r, unknownDot)
	return f
}
