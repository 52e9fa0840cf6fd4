package core

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/iface"
	"github.com/vfd/vfd/internal/text"
)

// Errorf returns an error that names the display and wraps sentinel.
func (s *Session) Errorf(sentinel error, format string, args ...any) error {
	return s.Wrap(fmt.Errorf("%w: %w", sentinel, fmt.Errorf(format, args...)))
}

// Wrap names the display in err, which may be nil.
func (s *Session) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", s, err)
}

// CheckRange refuses a value outside least to most.
func (s *Session) CheckRange(what string, value, least, most int) error {
	if value < least || value > most {
		return s.Errorf(vfd.ErrRange, "%s is %d; use %d to %d", what, value, least, most)
	}
	return nil
}

// CheckLink refuses a nil link, for a constructor.
func CheckLink[Link any](model string, link Link) error {
	if iface.IsNil(link) {
		return fmt.Errorf("%s: %w: the link is nil; open one first", model, vfd.ErrRange)
	}
	return nil
}

// CheckCell refuses a position outside a grid.
func (s *Session) CheckCell(col, row, cols, rows int) error {
	return cmp.Or(s.CheckRange("column", col, 0, cols-1), s.CheckRange("row", row, 0, rows-1))
}

// maxTyped bounds a call that sends every cell it is given, where others clip:
// so many take four seconds at 9600 baud.
const maxTyped = 4096

func (s *Session) checkTyped(cells int) error {
	if cells > maxTyped {
		return s.Errorf(vfd.ErrRange, "one call writes at most %d cells; split the text", maxTyped)
	}
	return nil
}

// CheckText returns the cells of text to be written at the cursor, or refuses too many.
func (s *Session) CheckText(line string) ([]text.Cell, error) {
	cells := text.AppendCells(nil, line, maxTyped+1)
	return cells, s.checkTyped(len(cells))
}

// CheckCodes refuses too many ROM codes, and those below least, which the module
// would take as commands.
func (s *Session) CheckCodes(codes []byte, least byte) error {
	if i := slices.IndexFunc(codes, func(b byte) bool { return b < least }); i >= 0 {
		return s.Errorf(vfd.ErrRange, "code %#02x at index %d is not a character; use %#02x to 0xff", codes[i], i, least)
	}
	return s.checkTyped(len(codes))
}

// CheckBox refuses a rectangle that is empty, leaves bounds or splits a byte.
func (s *Session) CheckBox(r, bounds image.Rectangle) error {
	if r.Empty() || !r.In(bounds) {
		return s.Errorf(vfd.ErrRange, "rectangle %v is empty or not within %v", r, bounds)
	}
	if r.Min.Y%8 != 0 || r.Max.Y%8 != 0 {
		return s.Errorf(vfd.ErrRange, "rectangle %v must start and end at a y that is a multiple of 8", r)
	}
	return nil
}

// CheckBitmap returns the whole bytes that an image covers at a position, or
// refuses it as CheckBox does.
func (s *Session) CheckBitmap(at image.Point, img image.Image, bounds image.Rectangle) (image.Rectangle, error) {
	if err := s.CheckImage(img); err != nil {
		return image.Rectangle{}, err
	}
	size := img.Bounds().Size()
	r := image.Rectangle{at, at.Add(image.Pt(size.X, (size.Y+7)&^7))}
	return r, s.CheckBox(r, bounds)
}

// CheckImage refuses a nil image.
func (s *Session) CheckImage(img image.Image) error {
	if iface.IsNil(img) {
		return s.Errorf(vfd.ErrRange, "the image is nil")
	}
	return nil
}
