package glassview

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/vfdtest"
)

// plain draws the glass without colours, in a frame: as text if all of it reads
// as text, and otherwise as braille of at most so many columns, or any if 0.
func plain(glass *vfdtest.Emulator, info vfd.Info, dotsOnly bool, columns int) string {
	rows := glass.Lines()
	if info.Width > 0 && (dotsOnly || strings.ContainsRune(strings.Join(rows, ""), utf8.RuneError)) {
		scale := 1
		for columns > 0 && info.Width > 2*scale*(columns-2) {
			scale++
		}
		rows = braille(glass.Dots(), scale)
	}
	if marks := glass.Annunciators(); slices.Contains(marks, true) {
		rows = append(rows, annunciators(marks))
	}
	return framed(rows, caption(glass.Brightness()))
}

func annunciators(marks []bool) string {
	row := []rune(strings.Repeat(" ", len(marks)))
	for i, on := range marks {
		if on {
			row[i] = '▼'
		}
	}
	return string(row)
}

func caption(brightness int) string {
	switch brightness {
	case 100:
		return ""
	case 0:
		return "─ dark "
	}
	return fmt.Sprintf("─ %d %% ", brightness)
}

func framed(rows []string, caption string) string {
	width := layout.Width(caption)
	for _, row := range rows {
		width = max(width, layout.Width(row))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "┌%s┐\n", strings.Repeat("─", width))
	for _, row := range rows {
		fmt.Fprintf(&b, "│%s%*s│\n", row, width-layout.Width(row), "")
	}
	fmt.Fprintf(&b, "└%s%s┘\n", caption, strings.Repeat("─", width-layout.Width(caption)))
	return b.String()
}

// braille draws each square of scale×scale dots as one, lit if any of them is.
func braille(dots *image.Gray, scale int) []string {
	bits := [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	size := dots.Rect.Size()
	var rows []string
	for top := 0; top < size.Y; top += 4 * scale {
		row := slices.Repeat([]rune{'\u2800'}, (size.X-1)/(2*scale)+1)
		for y := top; y < top+4*scale; y++ {
			for x := range size.X {
				if dots.GrayAt(x, y).Y != 0 {
					row[x/scale/2] |= bits[y/scale%4][x/scale%2]
				}
			}
		}
		rows = append(rows, string(row))
	}
	return rows
}
