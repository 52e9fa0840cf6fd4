package text

// A Piece is a character of a line that a font will shape.
type Piece struct {
	// Source is its text, with all that follows it and takes no cell.
	Source string
	// Cell is mirrored where it must be, but Arabic is not joined.
	Cell
	RightToLeft bool
}

// Pieces returns the characters of the line s from left to right, in the order of
// [Visual]. Unlike that, it loses no mark and adds no blank.
func Pieces(s string) []Piece {
	var items []item
	for g := range scan(signToDigits(s)) {
		switch last := len(items) - 1; {
		case isDirectionMark(g.source):
			items = append(items, markItem(g.source))
		case g.width() > 0:
			items = append(items, cellItem(g.Cell, g.source))
		case last >= 0 && items[last].Rune != 0:
			items[last].source += g.source
		}
	}
	var pieces []Piece
	for _, it := range arrange(items) {
		pieces = append(pieces, Piece{it.source, it.Cell, it.level == 1})
	}
	return pieces
}
