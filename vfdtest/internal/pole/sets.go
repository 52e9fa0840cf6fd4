package pole

import (
	"maps"
	"slices"

	"github.com/vfd/vfd/internal/codepage"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	stx = 0x02
	enq = 0x05
	cr  = 0x0D

	clearScreen = "\x0c"
	clearLine   = "\x18"
	setReverse  = "\x1fr"
)

// MostGlyphs is one glyph for each code that can have one.
const MostGlyphs = 95

// Set is a command set, with the facts of the displays that speak it.
type Set struct {
	commands  []command
	escapes   string  // the bytes that begin a code of two bytes
	selection command // what ends a print job
	// storesAfterSTX says that 02 05 may store a setting, as on some clones.
	storesAfterSTX bool

	pages       map[byte]codepage.Page // by the number in ESC t; nil for ASCII only
	pageInDoubt string                 // why 80 to FF are a violation before ESC t, if they are
	maxGlyphs   int
	glyphsWear  bool   // they are kept in an EEPROM
	percents    [4]int // of brightness, by level
	firstMode   mode
	firstRow    int
	hasCursor   bool
	hasMarks    bool
}

func (s *Set) has(code string) bool {
	return slices.ContainsFunc(s.commands, func(c command) bool { return c.code == code })
}

// The commands that several sets share.
var (
	oneByteMoves = []command{
		{"\x08", "BS cursor left", nil, func(m *Module, _ []byte) { m.left() }},
		{"\x09", "HT cursor right", nil, func(m *Module, _ []byte) { m.right() }},
		{"\x0a", "LF cursor down", nil, func(m *Module, _ []byte) { m.down() }},
		{"\x0b", "HOM cursor home", nil, func(m *Module, _ []byte) { m.moveTo(0, 0) }},
		{"\x0d", "CR cursor to left end", nil, func(m *Module, _ []byte) { m.moveTo(0, m.row) }},
	}
	selectPeripheral = command{"\x1b=", "ESC = select peripheral", []span{{1, 3}}, func(m *Module, p []byte) { m.selectDevices(p[0]) }}
	basics           = slices.Concat(oneByteMoves, []command{
		{clearScreen, "CLR clear screen", nil, func(m *Module, _ []byte) { m.clear(); m.wholeRow.only = false }},
		{clearLine, "CAN clear line", nil, func(m *Module, _ []byte) { m.clearLine() }},
		{"\x1b@", "ESC @ initialize", nil, reset},
		selectPeripheral,
	})

	// epsonLike is what the 20L203DA12 (5.4) and an ESC/POS display have alike.
	epsonLike = slices.Concat(basics, []command{
		{"\x1f\x0a", "US LF cursor up", nil, func(m *Module, _ []byte) { m.up() }},
		{"\x1f\x0d", "US CR cursor to right end", nil, func(m *Module, _ []byte) { m.moveTo(cols-1, m.row) }},
		{"\x1fB", "US B cursor to bottom", nil, func(m *Module, _ []byte) { m.moveTo(cols-1, rows-1) }},
		{"\x1f$", "US $ move cursor", columnAndRow, jumpFromOne},
		{"\x1b%", "ESC % select user glyphs", onOrOff, func(m *Module, p []byte) { m.useGlyphs = p[0] == 1 }},
		{"\x1b?", "ESC ? cancel user glyph", []span{glyphCodes}, func(m *Module, p []byte) { delete(m.glyphs, p[0]) }},
		{"\x1bR", "ESC R national set", []span{{0, 10}}, func(m *Module, p []byte) { m.national = p[0] }},
		{"\x1f\x01", "US MD1 overwrite mode", nil, setMode(overwrite)},
		{"\x1f\x02", "US MD2 vertical scroll mode", nil, setMode(verticalScroll)},
		{"\x1f\x03", "US MD3 horizontal scroll mode", nil, setMode(horizontalScroll)},
		{"\x1fX", "US X brightness", []span{{1, 4}}, setLevel},
		{"\x1f#", "US # annunciator", []span{{0, 1}, {0, cols}}, (*Module).setMarks},
		{"\x1f@", "US @ self-test", nil, (*Module).startSelfTest},
	})
	defineGlyphs = command{"\x1b&", "ESC & define user glyphs", nil, func(m *Module, _ []byte) { m.definition = definition{step: wantHeight} }}

	onOrOff      = []span{{0, 1}}
	columnAndRow = []span{{1, cols}, {1, rows}}
	// evenSteps stands in where no source gives the percentages.
	evenSteps = [4]int{25, 50, 75, 100}
)

func ignore(*Module, []byte)          {}
func reset(m *Module, _ []byte)       { m.PowerOn() }
func jumpFromOne(m *Module, p []byte) { m.jump(int(p[0]-1), int(p[1]-1)) }
func setLevel(m *Module, p []byte)    { m.level = p[0] }
func showCursor(m *Module, p []byte)  { m.cursorOff = p[0] == 0 }

func setMode(to mode) func(*Module, []byte) { return func(m *Module, _ []byte) { m.mode = to } }

// Samsung20L2 is the 20L203DA12's set, of 5.4.
func Samsung20L2() Set {
	return Set{
		commands: slices.Concat(epsonLike, []command{
			defineGlyphs,
			{"\x1bt", "ESC t code page", []span{{0, 7}}, (*Module).selectPage},
			{"\x1fE", "US E blink", []span{anyByte}, func(m *Module, p []byte) { m.blink, m.blinkSince = p[0], m.host.Now() }},
		}),
		escapes:   "\x1b\x1f",
		selection: selectPeripheral,
		pages: map[byte]codepage.Page{
			0: codepage.PC437, 1: codepage.PC850, 2: codepage.PC866, 3: codepage.PC737,
			4: codepage.PC775, 5: unknownPage, 6: codepage.PC864, 7: codepage.PC852,
		},
		pageInDoubt: "before ESC t: the code page depends on jumpers",
		maxGlyphs:   4,
		percents:    [4]int{40, 60, 80, 100},
		hasMarks:    true,
	}
}

// The page numbers of ESC/POS displays. Their names are from Epson's printers
// and the escpos-printer-db project (CC BY 4.0).
var (
	OnlyPage0   = map[byte]codepage.Page{0: codepage.PC437}
	commonPages = withPages(OnlyPage0, map[byte]codepage.Page{
		1: codepage.Katakana, 2: codepage.PC850, 3: codepage.PC860, 4: codepage.PC863, 5: codepage.PC865,
		16: codepage.Windows1252, 19: codepage.PC858,
	})
	EpsonPages = withPages(commonPages, map[byte]codepage.Page{17: codepage.PC866, 18: codepage.PC852})
	AuresPages = withPages(commonPages, map[byte]codepage.Page{
		9: codepage.PC852, 10: codepage.PC862, 11: codepage.PC866, 12: codepage.Windows1251,
		13: codepage.Windows1254, 14: codepage.Windows1255, 15: codepage.Windows1257, 17: codepage.Windows1253,
	})
	Aures300Pages = withPages(AuresPages, map[byte]codepage.Page{18: codepage.Windows1250})
)

func withPages(base, more map[byte]codepage.Page) map[byte]codepage.Page {
	pages := maps.Clone(base)
	maps.Copy(pages, more)
	return pages
}

// WithNamedPages returns base with more pages, which are given by name.
func WithNamedPages(base map[byte]codepage.Page, names map[byte]string) map[byte]codepage.Page {
	pages := maps.Clone(base)
	for number, name := range names {
		pages[number] = unknownPage
		for page := codepage.PC437; page <= codepage.Katakana; page++ {
			if page.String() == name {
				pages[number] = page
			}
		}
	}
	return pages
}

// ESCPOS is the set of Epson's DM-D110 and its clones. A display with no room
// for glyphs does not know ESC &, so it shows the definition as text.
func ESCPOS(pages map[byte]codepage.Page, glyphs int, glyphsWear bool) Set {
	commands := slices.Concat(epsonLike, []command{
		{"\x1bt", "ESC t code page", []span{anyByte}, (*Module).selectPage},
		{"\x1fC", "US C cursor", onOrOff, showCursor},
		{setReverse, "US r reverse", onOrOff, func(m *Module, p []byte) { m.reverse = p[0] == 1 }},
		{"\x1fE", "US E blink", []span{anyByte}, func(m *Module, p []byte) {
			if p[0] != 0 {
				m.host.Violation("US E ignored: not every make blinks or goes dark")
			}
		}},
		{code: "\x1f("},
	})
	if glyphs > 0 {
		commands = append(commands, defineGlyphs)
	}
	return Set{
		commands: commands, escapes: "\x1b\x1f", selection: selectPeripheral, storesAfterSTX: true,
		pages: pages, maxGlyphs: glyphs, glyphsWear: glyphsWear, percents: evenSteps, hasCursor: true,
	}
}

const asciiOnly = "is beyond ASCII, where the makes differ"

// CD5220 is the set of Partner Tech's and POS-X's displays.
func CD5220() Set {
	return Set{
		commands: slices.Concat(basics, []command{
			{"\x1b\x11", "ESC DC1 overwrite mode", nil, setMode(overwrite)},
			{"\x1b\x12", "ESC DC2 vertical scroll mode", nil, setMode(verticalScroll)},
			{"\x1b\x13", "ESC DC3 horizontal scroll mode", nil, setMode(horizontalScroll)},
			{"\x1b_", "ESC _ cursor", onOrOff, showCursor},
			{"\x1bl", "ESC l move cursor", columnAndRow, jumpFromOne},
			{"\x1b*", "ESC * brightness", []span{{1, 4}}, setLevel},
			{writeRow, "ESC Q whole row", []span{{'A', 'B'}}, (*Module).startRow},
			{code: "\x1b#"}, {code: "\x1bb"}, {code: "\x1bs"},
		}),
		escapes: "\x1b", selection: selectPeripheral, storesAfterSTX: true,
		pageInDoubt: asciiOnly, percents: evenSteps, hasCursor: true,
	}
}

// Logic is the set of Logic Controls' LD9000 and LDX9. The worst is a make
// with no pass-through, which starts in the second row.
func Logic(worst bool) Set {
	selectPrinter, firstRow := func(m *Module, _ []byte) { m.devices = toPrinter }, 0
	if worst {
		selectPrinter, firstRow = ignore, 1
	}
	return Set{
		commands: []command{
			{"\x1f", "reset", nil, reset},
			{"\x11", "overwrite mode", nil, setMode(overwrite)},
			{"\x12", "vertical scroll mode", nil, setMode(verticalScroll)},
			{"\x13", "cursor on", nil, func(m *Module, _ []byte) { m.cursorOff = false }},
			{"\x14", "cursor off", nil, func(m *Module, _ []byte) { m.cursorOff = true }},
			{"\x10", "move cursor", []span{{0, cols*rows - 1}}, func(m *Module, p []byte) { m.jump(int(p[0]%cols), int(p[0]/cols)) }},
			{"\x08", "BS erase", nil, func(m *Module, _ []byte) { m.erase() }},
			{"\x09", "HT cursor right", nil, func(m *Module, _ []byte) { m.right() }},
			{"\x0a", "LF other row", nil, func(m *Module, _ []byte) { m.down() }},
			{"\x0d", "CR cursor to left end", nil, func(m *Module, _ []byte) { m.moveTo(0, m.row) }},
			{"\x04", "brightness", []span{anyByte}, setLogicLevel},
			{"\x01", "select printer", nil, selectPrinter},
			// A display that is selected already shows the "!#" before this.
			{"\x02", "end of select display", nil, ignore},
		},
		selection:      command{"!#\x02", "select display", nil, func(m *Module, _ []byte) { m.selectDevices(toDisplay) }},
		storesAfterSTX: true,
		pageInDoubt:    asciiOnly, percents: [4]int{20, 40, 60, 100}, firstMode: verticalScroll, firstRow: firstRow, hasCursor: true,
	}
}

func setLogicLevel(m *Module, p []byte) {
	if i := slices.Index([]byte{0x20, 0x40, 0x60, 0xFF}, p[0]); i >= 0 {
		m.level = byte(i + 1)
		return
	}
	glass.Violationf(m.host, "brightness ignored: %02X is not 20, 40, 60 or FF", p[0])
}
