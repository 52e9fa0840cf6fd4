package view

import (
	"image"
	"image/color"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
)

// putInLetters sets a line in the largest letters that fit, if any do.
func (l *layouter) putInLetters(line string, area image.Rectangle) bool {
	for _, height := range numerals.Heights {
		letters, ok := numerals.Line(line, height)
		if !ok {
			return false
		}
		set := setLetters(letters, height)
		if at, fits := set.centre(area); fits {
			set.put(l, at, line)
			return true
		}
	}
	return false
}

// lettering is a line of large letters. Its dots count from the first one's corner.
type lettering struct {
	figures  []*frame.Figure
	size     image.Point // of the figures together
	overhang []image.Point
	// above and below are the bounds of the overhang on each side.
	above, below image.Rectangle
}

func setLetters(letters []numerals.Letter, height int) lettering {
	set := lettering{size: image.Pt(0, height)}
	for _, letter := range letters {
		for _, p := range letter.Overhang {
			p.X += set.size.X
			set.overhang = append(set.overhang, p)
			dot := image.Rect(p.X, p.Y, p.X+1, p.Y+1)
			if p.Y < 0 {
				set.above = set.above.Union(dot)
			} else {
				set.below = set.below.Union(dot)
			}
		}
		set.figures = append(set.figures, letter.Figure)
		set.size.X += len(letter.Columns)
	}
	return set
}

// centre returns the place nearest to the middle of an area, if the line fits.
// Figures start at a multiple of 8 rows.
func (set lettering) centre(area image.Rectangle) (at image.Point, fits bool) {
	ink := image.Rectangle{Max: set.size}.Union(set.above).Union(set.below)
	highest := 8 * ceilDiv(area.Min.Y-ink.Min.Y, 8)
	lowest := (area.Max.Y - ink.Max.Y) &^ 7
	at = area.Min.Add(area.Size().Sub(ink.Size()).Div(2)).Sub(ink.Min)
	at.Y = min(max((at.Y+4)&^7, highest), lowest)
	return at, highest <= lowest && set.size.X <= area.Dx()
}

func (set lettering) put(l *layouter, at image.Point, line string) {
	area := image.Rectangle{at, at.Add(set.size)}
	l.frame.Items = append(l.frame.Items, frame.Item{Kind: frame.Large, Area: area, Figures: set.figures, Text: line, Amount: true})
	for _, side := range [...]image.Rectangle{set.above, set.below} {
		if side.Empty() {
			continue
		}
		dots := image.NewGray(side)
		for _, p := range set.overhang {
			dots.SetGray(p.X, p.Y, color.Gray{lit})
		}
		l.draw(dots, at.Add(side.Min))
	}
}
