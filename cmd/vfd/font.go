package main

import (
	"fmt"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/view"
)

// fontHeight is the least height of a line in view.WithFont, in dots.
const fontHeight = 16

// loadFonts reads the files of -font, if there are any, before anything is sent.
func (t *tool) loadFonts(c command) error {
	if len(t.fontFiles) == 0 {
		return nil
	}
	if !c.takesFont {
		return usagef("%s shows no text of yours, so -font has no effect; use it with show, text, marquee or qr", c.name)
	}
	info, err := t.info()
	if err != nil {
		return err
	}
	if info.Width == 0 {
		return usagef("the %s shows only characters; -font needs a graphic module", info.PartNumber)
	}
	if t.fonts, err = shaping.Open(t.fontFiles...); err != nil {
		return fmt.Errorf("-font: %w", err)
	}
	return nil
}

// lineCount is the number of lines that the screen holds.
func (t *tool) lineCount(info vfd.Info) int {
	if t.fonts == nil {
		return info.Rows
	}
	return min(info.Rows, info.Height/fontHeight)
}

// parts returns a part for each row, in the user's fonts if there are any.
func (t *tool) parts(part func(string) view.Part, rows []string) view.Part {
	parts := make([]view.Part, len(rows))
	for i, row := range rows {
		parts[i] = part(row)
	}
	return view.WithFont(t.fonts, parts...)
}
