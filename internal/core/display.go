package core

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/text"
)

// Info is [vfd.Display.Info].
func (s *Session) Info() vfd.Info { return *s.info.Load() }

// SetInfo changes the text grid. It is for use within Do.
func (s *Session) SetInfo(info vfd.Info) {
	info.BrightnessLevels = len(s.levels)
	s.info.Store(&info)
}

// Show is [vfd.Display.Show].
func (s *Session) Show(lines ...string) error {
	return s.Set(func() {
		info := s.info.Load()
		cells, size := s.cells[:0], info.Cols*info.Rows
		for _, rest := range lines {
			for more := true; more && len(cells) < size; {
				var line string
				line, rest, more = strings.Cut(rest, "\n")
				end := len(cells) + info.Cols
				cells = padded(text.AppendCells(cells, strings.TrimSuffix(line, "\r"), info.Cols), end)
			}
		}
		s.cells = padded(cells, size)
		s.screen.Replace(s.cells)
	})
}

func padded(cells []text.Cell, length int) []text.Cell {
	for len(cells) < length {
		cells = append(cells, text.Cell{Rune: ' '})
	}
	return cells
}

// PrintAt is [vfd.Display.PrintAt].
func (s *Session) PrintAt(col, row int, line string) error {
	return s.Do(func() error {
		info := s.info.Load()
		if err := s.CheckCell(col, row, info.Cols, info.Rows); err != nil {
			return err
		}
		s.cells = text.AppendCells(s.cells[:0], line, info.Cols-col)
		s.screen.Put(col, row, s.cells)
		s.Sync()
		return nil
	})
}

// Draw is [vfd.Graphic.Draw], for a Session whose Screen is a Canvas.
func (s *Session) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	if err := s.CheckImage(src); err != nil {
		return err
	}
	return s.Set(func() { s.screen.(Canvas).Draw(r, src, sp) })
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
	if IsNil(img) {
		return s.Errorf(vfd.ErrRange, "the image is nil")
	}
	return nil
}

// SetBrightness is [vfd.Display.SetBrightness].
func (s *Session) SetBrightness(percent int) error {
	if err := s.CheckRange("brightness", percent, 0, 100); err != nil {
		return err
	}
	return s.Set(func() {
		if s.dark = percent == 0; s.dark {
			return
		}
		s.level = 0
		for s.level+1 < len(s.levels) && s.levels[s.level+1]-percent <= percent-s.levels[s.level] {
			s.level++
		}
	})
}

// Brightness returns the wanted index into Config.Levels, and whether the
// module is to be dark instead. It is for use within Do.
func (s *Session) Brightness() (level int, dark bool) { return s.level, s.dark }

// ResetBrightness goes back to full brightness. It is for use within Do.
func (s *Session) ResetBrightness() { s.level, s.dark = len(s.levels)-1, false }

// Refresh is [vfd.Display.Refresh].
func (s *Session) Refresh() error { return s.Set(func() { s.Invalidate(Refreshed) }) }

// Missing is for [vfd.Missing]. A closed display still answers.
func (s *Session) Missing(line string) []string { return s.screen.Missing(line) }
