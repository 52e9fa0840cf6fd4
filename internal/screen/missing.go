package screen

import (
	"maps"
	"slices"
	"strings"

	"github.com/vfd/vfd/internal/text"
)

// maxTried bounds the memory for any string. Past so many cells, a character
// counts as exact only if it needs no slot.
const maxTried = 512

// Missing lists the graphemes of s that Show(s) would not show exactly, were it
// called now. What Show would clip is judged as if all of s were on one long
// row. It may be called during any other method.
func (c *Chars) Missing(s string) []string {
	fixed := Chars{rom: c.rom, slots: *c.callersGlyphs.Load()}
	if fixed.needsNoSlot(s) {
		return nil
	}
	rows, clipped := make([]string, len(c.standing)/c.cols), false
	rest := s
	for row := range rows {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		rows[row], _ = text.Clip(line, c.visible)
		clipped = clipped || rows[row] != line
	}
	c.standingLock.Lock()
	standing := slices.Clone(c.standing)
	c.standingLock.Unlock()
	exact := c.try(rows, c.cols, standing)

	if clipped || rest != "" {
		row, cols := text.Clip(s, maxTried)
		shown := exact
		exact = c.try([]string{row}, cols, make([]text.Cell, cols))
		maps.Copy(exact, shown)
	}
	return missing(s, func(grapheme string, cell text.Cell) bool {
		ok, tried := exact[grapheme]
		if !tried {
			_, ok, _ = fixed.fixedSymbol(cell)
		}
		return ok && !cell.Approx
	})
}

// needsNoSlot reports whether all of s is exact whatever else is on the screen.
func (c *Chars) needsNoSlot(s string) bool {
	for _, cell := range text.Sources(s) {
		if _, exact, _ := c.fixedSymbol(cell); !exact || cell.Approx {
			return false
		}
	}
	return true
}

// try resolves rows on a screen of its own, and reports for each of their
// graphemes whether it is exact wherever it stands.
func (c *Chars) try(rows []string, cols int, standing []text.Cell) map[string]bool {
	size := len(rows) * cols
	trial := Chars{
		cols: cols, rom: c.rom, slots: c.callersGlyphs.Load().callersOnly(), standing: standing,
		wanted: slices.Repeat([]text.Cell{{Rune: ' '}}, size), target: make([]Symbol, size),
	}
	sources := make([]string, size)
	for row, line := range rows {
		i := row * cols
		for source, cell := range text.Visual(line) {
			sources[i], trial.wanted[i] = source, cell
			i++
			if cell.Wide {
				trial.wanted[i] = text.Cell{}
				i++
			}
		}
	}
	trial.resolve()

	exact := map[string]bool{}
	for i, source := range sources {
		for grapheme, cells := range text.Graphemes(source) {
			if before, seen := exact[grapheme]; cells > 0 {
				exact[grapheme] = (before || !seen) && trial.isExact(i)
			}
		}
	}
	return exact
}

// isExact reports whether the symbol chosen for a cell has the wanted shape.
func (c *Chars) isExact(i int) bool {
	cell := c.wanted[i]
	if slot, ok := c.target[i].Slot(); ok {
		return c.slots.all[slot].char == cell.Rune
	}
	s, exact, _ := c.fixedSymbol(cell)
	// In a word of stand-ins, a letter may get its own look-alike.
	return exact && s == c.target[i] || slices.Contains(text.LookAlikes(cell.Rune), rune(c.target[i]))
}
