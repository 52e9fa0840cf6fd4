package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
)

// mostNamed bounds the warnings, and their memory, on input that has no end.
const mostNamed = 100

// warner tells the user where the screen differs from their text.
type warner struct {
	tool    *tool
	display vfd.Display
	named   []string
}

// openTwin opens an emulator of the same model, font, code pages and glyphs.
// Unlike a display that may be unplugged or busy, it can say at any time which
// characters it lacks.
func (t *tool) openTwin(info vfd.Info) (vfd.Display, error) {
	var options []string
	if info.Width > 0 {
		options = append(options, fmt.Sprintf("font=%dx%d", info.CellWidth, info.CellHeight))
	}
	// The last "?", since a Windows device path has one too.
	for option := range strings.SplitSeq(t.address[strings.LastIndex(t.address, "?")+1:], "&") {
		name, _, _ := strings.Cut(strings.ToLower(option), "=")
		if name = strings.Trim(name, " \t-_"); name == "pages" || name == "glyphs" {
			options = append(options, option)
		}
	}
	return connect.Open(info.Model + ":sim?" + strings.Join(options, "&"))
}

func (w *warner) loss(rows []string) {
	for i, row := range rows {
		if last := w.display.Info().Rows; i < last {
			w.tooLong(i+1, row)
		} else if strings.TrimSpace(row) != "" {
			w.tool.notef("the display ends at line %d, so the rest is not shown; put quotes around a line that has spaces", last)
			break
		}
	}
	w.inexact(w.visible(rows))
	if i := slices.IndexFunc(rows, func(row string) bool { return !utf8.ValidString(row) }); i >= 0 {
		w.tool.notef("line %d is not UTF-8; pipe it into \"text -encoding NAME\"", i+1)
	}
}

func (w *warner) tooLong(number int, line string) bool {
	cols := w.display.Info().Cols
	cut := layout.Width(strings.TrimRight(line, " \t")) > cols
	if cut {
		w.tool.notef("line %d is cut off at %d cells", number, cols)
	}
	return cut
}

// visible is the part of rows that fits on the screen.
func (w *warner) visible(rows []string) []string {
	info := w.display.Info()
	var cut []string
	for _, row := range rows[:min(len(rows), info.Rows)] {
		cut = append(cut, layout.Truncate(row, info.Cols))
	}
	return cut
}

// inexact names each character that gets a plainer form or a stand-in, once.
func (w *warner) inexact(rows []string) {
	if len(w.named) >= mostNamed {
		return
	}
	var fresh []string
	for _, char := range vfd.Missing(w.display, strings.Join(rows, "\n")) {
		// Bytes in the wrong encoding have a warning of their own.
		if quoted := strconv.Quote(char); !slices.Contains(w.named, quoted) && !strings.ContainsRune(char, utf8.RuneError) {
			fresh = append(fresh, quoted)
		}
	}
	if fresh != nil {
		w.named = append(w.named, fresh...)
		w.tool.notef("the %s cannot show %s exactly", w.display.Info().PartNumber, strings.Join(fresh, ", "))
	}
}

// lackOfFont names the first row that neither the module nor the fonts have all characters for.
func (w *warner) lackOfFont(rows []string) (warned bool) {
	i := slices.IndexFunc(rows, func(row string) bool {
		_, whole := w.tool.fonts.Line(row, fontHeight)
		return !whole && len(vfd.Missing(w.display, row)) > 0
	})
	if i >= 0 {
		w.tool.notef("no font has all the characters of %q; add another -font", rows[i])
	}
	return i >= 0
}
