package view

import (
	"image"
	"image/color"
	"slices"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
)

// putInLetters sets a line in the middle of an area, in the largest letters that fit, if any do.
func (l *layouter) putInLetters(text string, area image.Rectangle) bool {
	for _, height := range numerals.Heights {
		line, ok := numerals.LineOf(text, height)
		if !ok || line.Width > area.Dx() {
			continue
		}
		figures := image.Rect(0, 0, line.Width, height)
		ink := figures
		for _, p := range line.Overhang {
			ink = ink.Union(image.Rect(p.X, p.Y, p.X+1, p.Y+1))
		}
		mayTouch := area.Max.Y < l.Size.Y && (ink.Max.Y > height || slices.ContainsFunc(line.Figures, isFullHeight))
		// It keeps clear of the next row, unless that would leave only question marks.
		if mayTouch && (height > fontHeight || l.questionMarks(text) == 0) {
			ink.Max.Y++
		}
		// Figures start at a multiple of 8 rows.
		highest := 8 * ceilDiv(area.Min.Y-ink.Min.Y, 8)
		lowest := (area.Max.Y - ink.Max.Y) &^ 7
		if highest > lowest {
			continue
		}
		at := area.Min.Add(area.Size().Sub(ink.Size()).Div(2)).Sub(ink.Min)
		at.Y = min(max((at.Y+4)&^7, highest), lowest)
		// The ground has the accents and tails. As part of the amount it also has
		// the letters sent again with the digits: "A 107" is not "107".
		ground := image.NewGray(ink)
		for _, p := range line.Overhang {
			ground.SetGray(p.X, p.Y, color.Gray{lit})
		}
		l.draw(ground, at.Add(ink.Min))
		l.items = append(l.items, frame.Item{Kind: frame.Large, Area: figures.Add(at), Figures: line.Figures})
		l.markAsAmount(len(l.items)-2, text)
		return true
	}
	return false
}

// isFullHeight reports whether a figure lights its bottom row even when it is raised.
func isFullHeight(f *frame.Figure) bool {
	return slices.ContainsFunc(numerals.Raised(f).Columns, func(column uint64) bool { return column<<(f.Height-1) != 0 })
}
