package view

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/vfd/vfd/internal/frame"
	"github.com/vfd/vfd/internal/numerals"
	"github.com/vfd/vfd/internal/text"
	"github.com/vfd/vfd/layout"
)

// spell returns a phrase in what the module can show, which may take more cells
// or fewer. To spell it again changes nothing.
func (l *layouter) spell(p phrase) phrase {
	return l.respell(p, text.Speller{Missing: l.lacks(p.text)}, tooMany)
}

// spellAmount is spell for an amount. Where its currency's letters would take it
// past so many cells, it is the bare number.
func (l *layouter) spellAmount(amount phrase, cells int) phrase {
	return l.respell(amount, text.Speller{Missing: l.lacks(amount.text), Amount: true}, cells)
}

// spellBeside is spellAmount in a row with a name. A name that fits beside the
// bare number does not give way to the currency's letters.
func (l *layouter) spellBeside(amount, name phrase, cols int) phrase {
	rest := cols - name.cells - min(name.cells, 1)
	if spelt := l.spellAmount(amount, rest); spelt.cells <= rest {
		return spelt
	}
	return l.spellAmount(amount, cols)
}

// spellLarge is spell for an amount in large numerals, which have other signs
// than the module's text.
func (l *layouter) spellLarge(amount phrase) phrase {
	if !l.graphic() || amount.cells == tooMany || !text.MayRespell(amount.text) {
		return amount
	}
	var missing []string
	for source, c := range text.Sources(amount.text) {
		f := numerals.Lookup(c.Rune, slices.Min(numerals.Heights[:]))
		if (f == nil || c.Approx || f.Rune == '¤') && !text.IsFraction(c.Rune) {
			missing = append(missing, source)
		}
	}
	// A font of the program's own has the last word on its script.
	if len(missing) == 0 || l.font != nil && len(l.lacks(amount.text)) == 0 {
		return amount
	}
	if spelt, whole := (text.Speller{Missing: missing}).Spell(amount.text, tooMany); whole && spelt != amount.text {
		return phraseOf(spelt)
	}
	return l.spellAmount(amount, tooMany)
}

func (l *layouter) respell(p phrase, sp text.Speller, cells int) phrase {
	if len(sp.Missing) == 0 || p.cells == tooMany {
		return p
	}
	l.steps -= len(p.text) / 16
	spelt, whole := sp.Spell(p.text, cells)
	l.unknown += bit(!whole)
	if sp.Amount && sp.Garbles(spelt) {
		l.noRoom("the module has no shape for a part of the amount %q; write it in plain digits", p.text)
		spelt = strings.Repeat("#", p.cells)
	}
	return phraseOf(spelt)
}

// lacks returns the graphemes of s that neither the module nor the font would
// show, were s alone on the screen.
func (l *layouter) lacks(s string) []string {
	if !text.MayRespell(s) {
		return nil
	}
	missing, known := l.missing[s]
	if !known {
		missing = l.Missing(s)
		l.missing[s] = missing
	}
	if l.font == nil {
		return missing
	}
	return slices.DeleteFunc(slices.Clone(missing), func(grapheme string) bool {
		_, whole := l.font.Line(grapheme, l.textRows()*l.Cell.Y)
		return whole
	})
}

// spellCrowded spells the text of a finished frame that loses a character module's
// few glyphs to the rest of the screen. It grows only into cells that are free.
func (l *layouter) spellCrowded() {
	items := l.items
	if l.graphic() || !slices.ContainsFunc(items, func(it frame.Item) bool { return text.MayRespell(it.Text) }) {
		return
	}
	// The glyphs that one change frees may go to a word that takes another's too.
	for range len(items) {
		missing := l.missingOnScreen()
		if len(missing) == 0 {
			return
		}
		changed := false
		for i, it := range items {
			room := l.freeAround(it)
			p := l.respell(phraseOf(it.Text), text.Speller{Missing: missing, Amount: it.Amount}, room.Dx())
			if p.text != it.Text && p.cells <= room.Dx() {
				items[i].Text = p.text
				items[i].Area = resized(it.Area, p.cells, room)
				changed = true
			}
		}
		if !changed {
			return
		}
	}
}

// missingOnScreen is Missing for the frame, with each character in its place.
func (l *layouter) missingOnScreen() (missing []string) {
	rows := make([]string, l.Rows)
	sources := map[string]string{}
	for _, it := range slices.SortedFunc(slices.Values(l.items), func(a, b frame.Item) int { return a.Area.Min.X - b.Area.Min.X }) {
		row := &rows[it.Area.Min.Y]
		*row += strings.Repeat(" ", max(0, it.Area.Min.X-layout.Width(*row)))
		if text.DirectionMark(it.Text) == "" {
			*row += it.Text
			continue
		}
		for source, c := range text.Visual(it.Text) {
			// The mark keeps Arabic, which is shaped and in order now, as it is.
			*row += "\u200E" + string(c.Rune)
			sources[string(c.Rune)] += source
		}
	}
	for _, shown := range l.Missing(strings.Join(rows, "\n")) {
		for grapheme := range text.Graphemes(cmp.Or(sources[shown], shown)) {
			missing = append(missing, grapheme)
		}
	}
	return missing
}

// freeAround returns the cells that an item may fill, two away from its neighbours
// so that no numbers run together.
func (l *layouter) freeAround(it frame.Item) image.Rectangle {
	room := image.Rect(0, it.Area.Min.Y, l.Cols, it.Area.Max.Y)
	for _, other := range l.items {
		switch {
		case !other.Area.Overlaps(room):
		case other.Area.Max.X <= it.Area.Min.X:
			room.Min.X = min(other.Area.Max.X+2, it.Area.Min.X)
		case other.Area.Min.X >= it.Area.Max.X:
			room.Max.X = max(other.Area.Min.X-2, it.Area.Max.X)
		}
	}
	return room
}

// resized gives an area so many cells. It stays at the side of its room that it
// was at, or else about its middle.
func resized(area image.Rectangle, cells int, room image.Rectangle) image.Rectangle {
	x := (area.Min.X + area.Max.X - cells) / 2
	if area.Max.X == room.Max.X && area.Min.X > 0 {
		x = room.Max.X
	} else if area.Min.X == room.Min.X {
		x = room.Min.X
	}
	area.Min.X = max(room.Min.X, min(x, room.Max.X-cells))
	area.Max.X = area.Min.X + cells
	return area
}
