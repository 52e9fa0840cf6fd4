package screen

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
)

// A claim is cells that get the slots that they need all together or not at all:
// a word, or one other character. Half in its own letters, a word would read as
// another word.
type claim struct {
	start, end int
	rank       rank
	granted    bool
}

// rank is the order in which claims are served.
type rank int

const (
	money     rank = iota
	standing       // has had its slots in this place since the screen before
	noStandIn      // would have a "?"
	ordinary
	barEnd
)

// share gives the free slots to the lacking cells, and stand-ins to the rest.
func (c *Chars) share() {
	c.claims = c.claims[:0]
	for _, i := range c.lacking {
		if len(c.claims) == 0 || i >= c.claims[len(c.claims)-1].end {
			start, end := wordAt(c.wanted, i/c.cols*c.cols, (i/c.cols+1)*c.cols, i)
			c.claims = append(c.claims, claim{start: start, end: end})
		}
	}
	// Ranking costs more than serving, and is seldom needed.
	if !c.serve() {
		for i := range c.claims {
			c.claims[i].rank = c.rankOf(c.claims[i])
		}
		slices.SortStableFunc(c.claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })
		c.serve()
	}
	c.slots.assign(c.winners, c.known)
	for _, cl := range c.claims {
		for i := cl.start; i < cl.end; i++ {
			c.settle(i, cl)
		}
	}
}

// serve grants the claims in order while slots last, and reports whether it
// granted them all.
func (c *Chars) serve() (all bool) {
	c.winners, all = c.winners[:0], true
	free := c.slots.free()
	for n := range c.claims {
		cl, before := &c.claims[n], len(c.winners)
		cl.granted = true
		for i := cl.start; i < cl.end && cl.granted; i++ {
			if c.target[i] != Unknown {
				continue
			}
			if r, ok := c.shapeFor(i); ok && !slices.Contains(c.winners, r) {
				c.winners = append(c.winners, r)
				cl.granted = len(c.winners) <= free
			} else if !ok {
				cl.granted = !hasLatinStandIn(c.wanted[i])
			}
		}
		if !cl.granted {
			c.winners, all = c.winners[:before], false
		}
	}
	return all
}

func (c *Chars) rankOf(cl claim) rank {
	first := c.wanted[cl.start].Rune
	switch {
	case text.IsMoney(first):
		return money
	case isBarEnd(first):
		return barEnd
	case slices.Equal(c.standing[cl.start:cl.end], c.wanted[cl.start:cl.end]):
		return standing
	}
	for i := cl.start; i < cl.end; i++ {
		if c.target[i] == Unknown && c.standInFor(i) == '?' {
			return noStandIn
		}
	}
	return ordinary
}

// shapeFor returns the character whose glyph a lacking cell asks for, if any.
func (c *Chars) shapeFor(i int) (rune, bool) {
	cell := c.wanted[i]
	switch {
	case c.isMoneyAt(i):
		if hasGlyph(cell.Rune) {
			return cell.Rune, true
		}
		for _, sign := range text.OtherSigns(cell.Rune) {
			if _, defined := c.slots.defined(sign); defined || c.rom(sign) {
				break
			} else if hasGlyph(sign) {
				return sign, true
			}
		}
		return 0, false
	case cell.Wide, text.IsDigit(cell.Rune):
		// Digits have exact twins. With slots, a price would change its script with its value.
		return 0, false
	}
	return cell.Rune, hasGlyph(cell.Rune)
}

// isMoneyAt tells the 원 of a price, which ₩ may replace, from that of a word.
func (c *Chars) isMoneyAt(i int) bool {
	if c.wanted[i].Rune != '원' {
		return text.IsMoney(c.wanted[i].Rune)
	}
	at := func(offset int) rune {
		if col := i%c.cols + offset; col >= 0 && col < c.cols {
			return c.wanted[i+offset].Rune
		}
		return ' '
	}
	return unicode.IsDigit(at(-1)) || !unicode.Is(unicode.Hangul, at(-2)) && !unicode.Is(unicode.Hangul, at(2))
}

// settle chooses the symbol for a cell of a claim that has been served.
func (c *Chars) settle(i int, cl claim) {
	cell := c.wanted[i]
	if c.target[i] != Unknown {
		if _, callers := c.slots.defined(cell.Rune); cl.granted || callers {
			return
		}
		if latin, ok := latinStandIn(cell); ok {
			c.target[i] = Symbol(latin)
		}
		return
	}
	// A word that lost may not use the slots that other words won.
	if r, ok := c.shapeFor(i); ok && cl.granted {
		c.target[i] = firstSlot + Symbol(c.slots.index(r))
	} else if latin, ok := latinStandIn(cell); ok {
		c.target[i] = Symbol(latin)
	} else {
		c.target[i] = Symbol(c.standInFor(i))
	}
}

func (c *Chars) standInFor(i int) rune {
	cell := c.wanted[i]
	if text.IsMoney(cell.Rune) && !c.isMoneyAt(i) || i%c.cols > 0 && changesNumber(c.wanted[i-1].Rune, cell.Rune) {
		return '?'
	}
	first, _ := standIn(cell, c.rom)
	return first
}

// keepStanding notes which cells have won their slots.
func (c *Chars) keepStanding() {
	c.standingLock.Lock()
	defer c.standingLock.Unlock()
	clear(c.standing)
	for _, cl := range c.claims {
		if cl.granted {
			copy(c.standing[cl.start:cl.end], c.wanted[cl.start:])
		}
	}
}

func hasGlyph(r rune) bool {
	_, ok := font.Face5x7().Lookup(r)
	return ok && isDrawable(r)
}

func isBarEnd(r rune) bool { return '▉' <= r && r <= '▏' }
