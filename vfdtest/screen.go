package vfdtest

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// TB is the part of testing.TB that [Emulator.Expect] needs.
type TB interface {
	Helper()
	Errorf(format string, args ...any)
}

func (e *Emulator) view() glass.View {
	e.mu.Lock()
	defer e.unlock()
	return e.module.View()
}

// Dots returns a copy of the screen, 0xFF for a lit dot and 0 for an unlit one,
// even while the module is dark. The cells of a character module abut: they are
// 5×7 on the 20L203DA12, and 5×8 with the cursor bar on the 16T202DA1J.
func (e *Emulator) Dots() *image.Gray { return e.view().Dots }

// Brightness is in percent. It is 0 while the module is dimmed to nothing,
// switched off, or in the dark phase of a blink.
func (e *Emulator) Brightness() int { return e.view().Brightness }

// Annunciators returns the marks below the 20L203DA12's columns, from the left.
// It is nil on other modules.
func (e *Emulator) Annunciators() []bool { return e.view().Marks }

// Lines reads the screen as text, even while it is dark: one string a row of
// the font now selected, with its trailing blanks. A wide character appears once.
//
// A ROM character is known by its code; if it is off the grid, it counts for
// the nearest free cell. A user glyph or a cell drawn by the host is known by
// its dots, if package font has them in the face for that cell size. Any other
// dots, and ROM codes whose shape is not known, are U+FFFD. On the 160S321B1's
// UART, which cannot carry the byte 0F, a drawn character has 0E in its place.
//
// Drawn text that is dark on a lit ground reads like any other.
//
// A large line of view.Total or view.Large appears once, at about its place in
// the lowest row that it covers, with a blank between it and any label. Large
// letters with combining marks, and text in a view.Font, are U+FFFD.
// Such a line has plain spaces and signs, and like all text it is in the order of
// the glass, from the left. A row grows only if it has more characters than cells.
// Its digits may be the ROM's, as on a GP1212A02A after a power cut.
func (e *Emulator) Lines() []string { return newReading(e.view()).lines() }

// Shows reports whether the screen reads as lines, apart from trailing blanks
// and blank rows at the end. A "\n" starts the next row, and composed and
// decomposed accents are alike. Dots match every character that package font
// draws with them, but a ROM character matches only itself: a Latin "A" from
// the ROM is not a Cyrillic "А".
//
// A tab stands for any run of blanks; at the start of a row there may be none.
// In a row with a large amount so does a space, and blanks at its start do not
// count. The blank rows at and around the amount may be left out:
//
//	glass.Shows("Milk 1 l\t4,78 €", "Total\t12,90 €")
func (e *Emulator) Shows(lines ...string) bool { return newReading(e.view()).shows(lines) }

// Expect fails the test, showing both screens, unless [Emulator.Shows] is true
// of lines and no violation is listed. The test goes on.
func (e *Emulator) Expect(t TB, lines ...string) {
	t.Helper()
	if r := newReading(e.view()); !r.shows(lines) {
		got := r.lines()
		width := uniseg.StringWidth(got[0])
		t.Errorf("the %s shows\n%swant\n%s", e.model.part, framed(got, width), framed(splitRows(lines), width))
	}
	if list := e.Violations(); len(list) > 0 {
		t.Errorf("the %s's protocol was violated:\n\t%s", e.model.part, strings.Join(slices.Compact(list), "\n\t"))
	}
}

func splitRows(lines []string) []string { return strings.Split(strings.Join(lines, "\n"), "\n") }

func framed(rows []string, width int) string {
	var b strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&b, "\t|%s%*s|\n", row, max(0, width-uniseg.StringWidth(row)), "")
	}
	return b.String()
}
