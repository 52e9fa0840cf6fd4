package font

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/iface"
)

const (
	maxSide         = 32
	leftDot  uint32 = 1 << (maxSide - 1)
	halfGray        = 0x80
)

// Glyph is the dots of one character, at most 32×32. It is an immutable value:
// two glyphs are == when they have the same size and dots. The zero Glyph has
// no size.
//
// As an [image.Image] it starts at (0, 0), with lit dots white and others black.
type Glyph struct {
	rows          [maxSide]uint32 // x = 0 is the top bit
	width, height uint8
}

var _ image.Image = Glyph{}

// ParseGlyph makes a glyph from a drawing, one string a row from the top:
// "#" is lit, and "." or " " is unlit. Rows of unequal length, any other
// character, or a side outside 1 to 32 is [vfd.ErrRange].
func ParseGlyph(rows ...string) (Glyph, error) {
	width := 0
	if len(rows) > 0 {
		width = utf8.RuneCountInString(rows[0])
	}
	g, err := blankGlyph(width, len(rows))
	if err != nil {
		return Glyph{}, err
	}
	for y, row := range rows {
		if n := utf8.RuneCountInString(row); n != width {
			return Glyph{}, fmt.Errorf("font: %w: glyph row %d has %d dots and row 0 has %d; make them equal", vfd.ErrRange, y, n, width)
		}
		for x, c := range row {
			switch c {
			case '#':
				g.rows[y] |= leftDot >> x
			case '.', ' ':
			default:
				return Glyph{}, fmt.Errorf(`font: %w: %q in glyph row %d; use "#" for lit and "." for unlit`, vfd.ErrRange, c, y)
			}
		}
	}
	return g, nil
}

// GlyphFromImage makes a glyph of the size of img, whatever its origin. A pixel
// of at least half brightness is lit; transparent is unlit. A nil image or a
// side outside 1 to 32 is [vfd.ErrRange].
func GlyphFromImage(img image.Image) (Glyph, error) {
	if iface.IsNil(img) {
		return Glyph{}, fmt.Errorf("font: %w: a glyph needs an image, not nil", vfd.ErrRange)
	}
	b := img.Bounds()
	g, err := blankGlyph(b.Dx(), b.Dy())
	if err != nil {
		return Glyph{}, err
	}
	for y := range b.Dy() {
		for x := range b.Dx() {
			if color.GrayModel.Convert(img.At(b.Min.X+x, b.Min.Y+y)).(color.Gray).Y >= halfGray {
				g.rows[y] |= leftDot >> x
			}
		}
	}
	return g, nil
}

func blankGlyph(width, height int) (Glyph, error) {
	if width < 1 || width > maxSide || height < 1 || height > maxSide {
		return Glyph{}, fmt.Errorf("font: %w: a glyph of %d×%d dots; each side must be 1 to %d", vfd.ErrRange, width, height, maxSide)
	}
	return Glyph{width: uint8(width), height: uint8(height)}, nil
}

// Lit reports whether the dot at (x, y) is lit. It is false outside the glyph.
func (g Glyph) Lit(x, y int) bool {
	return uint(x) < maxSide && uint(y) < maxSide && g.rows[y]&(leftDot>>x) != 0
}

// Bounds is the size of the glyph, from (0, 0).
func (g Glyph) Bounds() image.Rectangle {
	return image.Rect(0, 0, int(g.width), int(g.height))
}

// ColorModel returns [color.GrayModel].
func (g Glyph) ColorModel() color.Model { return color.GrayModel }

// At is white for a lit dot and black for any other.
func (g Glyph) At(x, y int) color.Color {
	if g.Lit(x, y) {
		return color.Gray{Y: 0xFF}
	}
	return color.Gray{}
}

// String draws the glyph in "#" and ".", with a newline between rows. Its
// lines are what [ParseGlyph] takes.
func (g Glyph) String() string {
	var s strings.Builder
	for y := range int(g.height) {
		if y > 0 {
			s.WriteByte('\n')
		}
		for x := range int(g.width) {
			if g.Lit(x, y) {
				s.WriteByte('#')
			} else {
				s.WriteByte('.')
			}
		}
	}
	return s.String()
}
