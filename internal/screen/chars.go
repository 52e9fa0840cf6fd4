package screen

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/text"
)

// Symbol is what a cell of a character module holds: a ROM character as its
// rune, a user-glyph slot, or a code whose shape is not known.
type Symbol rune

const (
	// Unknown is a cell that may hold anything.
	Unknown Symbol = -1
	// Blank is an empty cell.
	Blank Symbol = ' '

	firstSlot Symbol = 0x200000
	firstRaw  Symbol = 0x300000
)

// Raw returns the symbol for a ROM code that no rune names.
func Raw(code uint16) Symbol { return firstRaw + Symbol(code) }

// Raw returns the code that [Raw] was given.
func (s Symbol) Raw() (code uint16, ok bool) { return uint16(s - firstRaw), s >= firstRaw }

// Slot returns the user-glyph slot that s stands for.
func (s Symbol) Slot() (slot int, ok bool) {
	return int(s - firstSlot), s >= firstSlot && s < firstRaw
}

// CharWriter is a character module's encoder.
type CharWriter interface {
	// WriteCells turns known into target, on the module and in the slice.
	WriteCells(known, target []Symbol)
	// LoadGlyph defines the glyph of a slot.
	LoadGlyph(slot int, g font.Glyph)
}

// Chars is the screen of a character module.
type Chars struct {
	// Origin is the column of the module's memory at the left edge of the glass.
	Origin int

	cols, visible int
	rom           Has
	wanted        []text.Cell
	target, known []Symbol
	interim       []Symbol
	slots         slots
	callersGlyphs atomic.Pointer[slots]
	lacking       []int // cells of wanted that neither ROM nor caller has a shape for
	claims        []claim
	winners       []rune // the characters that have a slot for the wanted screen

	// standing has the cells that won their slots in the last Paint. Missing reads
	// it, so it changes only under the lock.
	standing     []text.Cell
	standingLock sync.Mutex

	drawn    bool // until then, what an earlier program showed stands
	doubtful bool
}

// NewChars returns a screen whose rows hold cols cells, of which visible are
// on the glass.
func NewChars(cols, visible, rows, slots int, rom Has) *Chars {
	size := cols * rows
	c := &Chars{
		cols: cols, visible: visible, rom: rom,
		wanted:   slices.Repeat([]text.Cell{{Rune: ' '}}, size),
		target:   make([]Symbol, size),
		known:    slices.Repeat([]Symbol{Unknown}, size),
		interim:  make([]Symbol, size),
		standing: make([]text.Cell, size),
	}
	c.slots.all = make([]slot, slots)
	c.publishGlyphs()
	return c
}

// Replace sets the cells on the glass, and blanks the others.
func (c *Chars) Replace(cells []text.Cell) {
	c.startDrawing()
	c.Origin = 0
	for i := range c.wanted {
		c.wanted[i] = text.Cell{Rune: ' '}
	}
	for row := 0; row*c.visible < len(cells); row++ {
		copy(c.wanted[row*c.cols:], cells[row*c.visible:(row+1)*c.visible])
	}
}

// Put sets cells from a position on the glass.
func (c *Chars) Put(col, row int, cells []text.Cell) {
	c.startDrawing()
	for i, cell := range cells {
		c.wanted[row*c.cols+(c.Origin+col+i)%c.cols] = cell
	}
	if len(cells) > 0 {
		start := row*c.cols + (c.Origin+col)%c.cols
		c.mend(start, start+len(cells))
	}
}

// mend blanks what is left of wide characters cut at start and at end. The row
// that start lies in is a ring.
func (c *Chars) mend(start, end int) {
	row := c.wanted[start/c.cols*c.cols:][:c.cols]
	if before := &row[(start+c.cols-1)%c.cols]; before.Wide {
		*before = text.Cell{Rune: ' '}
	}
	if after := &row[end%c.cols]; after.Rune == 0 {
		*after = text.Cell{Rune: ' '}
	}
}

func (c *Chars) startDrawing() {
	if c.doubtful {
		c.forgetCells()
	}
	c.drawn, c.doubtful = true, false
}

// Claim ends the time in which an earlier program's screen is left standing.
func (c *Chars) Claim() { c.drawn = true }

// Drawn reports whether that time has ended.
func (c *Chars) Drawn() bool { return c.drawn }

// Doubt has the next Replace or Put repaint every cell, after a command whose
// effect the datasheet leaves open.
func (c *Chars) Doubt() { c.doubtful = true }

// Forget makes all cells and glyphs unknown. intact says that the module has
// either all that it was sent or nothing.
func (c *Chars) Forget(intact bool) {
	c.forgetCells()
	c.slots.forget(intact)
}

func (c *Chars) forgetCells() {
	for i := range c.known {
		c.known[i] = Unknown
	}
}

// Reset drops all text and glyphs.
func (c *Chars) Reset() {
	c.Replace(nil)
	c.slots = slots{all: make([]slot, len(c.slots.all))}
	c.publishGlyphs()
}

// Erase records that the module blanked the cells from start up to end, within one row.
func (c *Chars) Erase(start, end int) {
	for i := start; i < end; i++ {
		c.wanted[i], c.known[i] = text.Cell{Rune: ' '}, Blank
	}
	c.mend(start, end)
}

// Move records that the module copied n cells.
func (c *Chars) Move(to, from, n int) {
	copy(c.wanted[to:to+n], c.wanted[from:])
	copy(c.known[to:to+n], c.known[from:])
}

// Record records that the module put a symbol in a cell, on behalf of want.
func (c *Chars) Record(cell int, s Symbol, want rune) {
	c.wanted[cell], c.known[cell] = text.Cell{Rune: want}, s
	c.mend(cell, cell+1)
}

// Type calls write with a symbol for each cell, and the rune to
// Record with it. It follows a Paint. A character that has no slot yet gets a
// blank for now, and its glyph or stand-in from the next Paint.
func (c *Chars) Type(cells []text.Cell, write func(s Symbol, want rune)) {
	for _, cell := range cells {
		if cell.Wide && text.IsMoneyWord(cell.Rune) {
			write(c.readySymbol(cell), cell.Rune)
			write(Blank, ' ')
		} else if cell.Wide {
			first, second := Spell(cell, c.rom)
			write(Symbol(first), first)
			write(Symbol(second), second)
		} else if cell.Rune != 0 {
			write(c.readySymbol(cell), cell.Rune)
		}
	}
}

func (c *Chars) readySymbol(cell text.Cell) Symbol {
	if s, _, ok := c.fixedSymbol(cell); ok {
		return s
	}
	if slot, ok := c.slots.holding(cell); ok {
		return firstSlot + Symbol(slot)
	}
	return Blank
}

// Paint brings the module to the wanted screen.
func (c *Chars) Paint(w CharWriter) {
	if c.drawn {
		c.resolve()
	}
	if c.slots.pending() {
		c.loadGlyphs(w)
	}
	if c.drawn && !slices.Equal(c.known, c.target) {
		w.WriteCells(c.known, c.target)
	}
}

// resolve chooses a symbol for each wanted cell.
func (c *Chars) resolve() {
	c.lacking = c.lacking[:0]
	redefinesASCII := c.slots.definesASCII()
	for i, cell := range c.wanted {
		if IsASCII(cell.Rune) && !redefinesASCII && c.rom(cell.Rune) {
			c.target[i] = Symbol(cell.Rune)
			continue
		}
		if cell.Rune == 0 {
			c.target[i] = c.rightHalf(i)
			continue
		}
		s, _, ok := c.fixedSymbol(cell)
		c.target[i] = s
		if !ok {
			c.target[i], c.lacking = Unknown, append(c.lacking, i)
		}
	}
	c.slots.release()
	if len(c.lacking) > 0 || len(c.claims) > 0 {
		c.share()
		c.keepStanding()
	}
}

func (c *Chars) rightHalf(i int) Symbol {
	row := i / c.cols * c.cols
	left := c.wanted[row+(i-row+c.cols-1)%c.cols]
	if !left.Wide {
		return Blank
	}
	_, second := Spell(left, c.rom)
	return Symbol(second)
}

// fixedSymbol returns the symbol for a cell that needs no slot of its own.
func (c *Chars) fixedSymbol(cell text.Cell) (s Symbol, exact, ok bool) {
	if slot, ok := c.slots.defined(cell.Rune); ok && !cell.Wide {
		return firstSlot + Symbol(slot), true, true
	}
	if Symbol(cell.Rune) >= firstRaw {
		return Symbol(cell.Rune), true, true
	}
	cell.Marks = text.Marks{}
	if r, exact, ok := own(cell, c.rom); ok {
		return Symbol(r), exact, true
	}
	r, ok := twin(cell, c.rom)
	return Symbol(r), ok, ok
}

// loadGlyphs defines the pending slots. A slot that changes shape is first
// taken off the glass, while the rest of the update goes ahead.
func (c *Chars) loadGlyphs(w CharWriter) {
	if c.drawn {
		changing := func(s Symbol) bool {
			slot, ok := s.Slot()
			return ok && c.slots.all[slot].changesShape()
		}
		for i, s := range c.target {
			switch slot, isGlyph := s.Slot(); {
			case !isGlyph || !c.slots.all[slot].pending():
				c.interim[i] = s
			case changing(c.known[i]) || c.known[i] == Unknown && changing(s):
				c.interim[i] = Blank
			default:
				c.interim[i] = c.known[i]
			}
		}
		if slices.ContainsFunc(c.known, func(s Symbol) bool { return s == Unknown || changing(s) }) {
			w.WriteCells(c.known, c.interim)
		}
	}
	c.slots.load(w)
}

// Known is what each cell is known to hold. It is the slice that WriteCells gets.
func (c *Chars) Known() []Symbol { return c.known }

// Blanked records that the module cleared itself. What is wanted stays.
func (c *Chars) Blanked() {
	for i := range c.known {
		c.known[i] = Blank
	}
}
