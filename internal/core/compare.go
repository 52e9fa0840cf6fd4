package core

import (
	"cmp"
	"image"
	"slices"
	"unicode"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/text"
)

// Rewriter is a Screen that can send a changed amount whole. No link is sure to
// tell of a power cut, and on a module that has lost the other digits, the
// changed ones alone would read as another price.
type Rewriter interface {
	// Rewrite has the next Sync send an area again: dots on a graphic module, and
	// cells on any other.
	Rewrite(area image.Rectangle)
}

// Wiper is a Screen that one command can blank.
type Wiper interface {
	// AllowWipe says that no part of the screen stays in the next Sync.
	AllowWipe()
}

// outline is as much of an item as it takes to know it again in the next frame.
type outline struct {
	kind               frame.Kind
	area               image.Rectangle
	text               string
	amount, decoration bool
}

func outlineOf(it frame.Item) outline {
	return outline{it.Kind, it.Area, cmp.Or(it.PartOf, it.Text), it.Amount, it.Decoration}
}

// compare tells the screen how a frame differs from the last one with items.
func (s *Session) compare(f *frame.Frame) {
	hasOnlyItems := f.Whole && len(f.Lines) == 0
	if w, ok := s.screen.(Wiper); ok && hasOnlyItems && s.onlyOutlined && isNewLayout(f.Items, s.outlines) {
		w.AllowWipe()
	}
	s.onlyOutlined = hasOnlyItems && len(f.Items) > 0
	if len(f.Items) == 0 {
		return
	}
	if r, ok := s.screen.(Rewriter); ok {
		for _, it := range f.Items {
			if it.Amount && s.grid().Shows(it) && !slices.Contains(s.outlines, outlineOf(it)) {
				s.rewrite(r, it)
			}
		}
	}
	s.outlines = s.outlines[:0]
	for _, it := range f.Items {
		s.outlines = append(s.outlines, outlineOf(it))
	}
}

// isNewLayout reports whether items are laid out around large text or a logo, and
// no part of the screen before stays. Mere dots do not count as a layout, since
// they may be the next step of an animation.
func isNewLayout(items []frame.Item, before []outline) bool {
	isLayout := slices.ContainsFunc(items, func(it frame.Item) bool { return it.Kind == frame.Large || it.Decoration })
	return isLayout && !slices.ContainsFunc(items, func(it frame.Item) bool {
		return slices.ContainsFunc(before, outlineOf(it).continues)
	})
}

// continues reports whether two items are one part. Large text stays while its
// value changes, as long as it keeps its size and line.
func (o outline) continues(before outline) bool {
	if o.kind == frame.Large && before.kind == frame.Large {
		return o.area.Min.Y == before.area.Min.Y && o.area.Max.Y == before.area.Max.Y
	}
	return o == before
}

func (s *Session) rewrite(screen Rewriter, amount frame.Item) {
	grid, area := s.grid(), amount.Area
	switch {
	case amount.Kind == frame.Dots:
		screen.Rewrite(area.Intersect(grid.Bounds()))
	case amount.Kind == frame.Large:
		for _, f := range amount.Figures {
			area.Max.X = area.Min.X + len(f.Columns)
			if !mayWait(f.Rune) {
				screen.Rewrite(area)
			}
			area.Min.X = area.Max.X
		}
	default:
		s.rewriteCells(screen, amount)
	}
}

// rewriteCells takes in the cell on either side of an amount. A cut in the middle
// of an update leaves its rest anywhere, and a digit of that must not join the amount.
func (s *Session) rewriteCells(screen Rewriter, amount frame.Item) {
	grid, at := s.grid(), amount.Area.Min
	s.cells = text.AppendCells(s.cells[:0], amount.Text, min(amount.Area.Max.X, grid.Cols)-at.X)
	for col := max(at.X-1, 0); col <= min(at.X+len(s.cells), grid.Cols-1); col++ {
		cell := image.Rect(col, at.Y, col+1, at.Y+1)
		switch i := col - at.X; {
		case grid.Size.X == 0:
			screen.Rewrite(cell)
		case i < 0 || i == len(s.cells) || !mayWait(s.cells[i].Rune):
			screen.Rewrite(grid.Dots(cell))
		}
	}
}

// mayWait is true of a currency's sign or letters, whose dots can take longer
// than all the rest of an update.
func mayWait(r rune) bool { return text.IsCurrency(r) || unicode.IsLetter(r) }
