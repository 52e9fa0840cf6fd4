package futaba

import (
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/plan"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
)

// Filler completes a command that was cut short. Both modules ignore it between
// commands; as a length it is the least, and in a bitmap it is unlit.
const Filler = 0x00

// Dimming is the wanted brightness as both modules count it, with 0 for dark.
func Dimming(s *core.Session) int {
	if level, dark := s.Brightness(); !dark {
		return level + 1
	}
	return 0
}

// TextCosts prices text for a module whose commands to move the cursor and to
// change the language are so many bytes long. On USB each of those is a report,
// and so is each run of characters.
func TextCosts(w *wire.Wire, move, language int) plan.TextCosts {
	if !w.Packeted() {
		return plan.TextCosts{Move: plan.Absolute(move), Char: 1, Switch: language}
	}
	jump := plan.Absolute(w.Cost(move))
	return plan.TextCosts{Move: func(from, to int) int { return jump(from, to) + 1 }, Switch: w.Cost(language) + 1}
}

// Coder appends the ROM code of a character.
type Coder func(dst []byte, r rune, wide bool) []byte

// AppendTiles appends the codes of a run of tiles.
func (code Coder) AppendTiles(dst []byte, tiles []screen.Tile) []byte {
	for _, t := range tiles {
		if !t.IsInk() {
			dst = append(dst, ' ')
		} else if !t.IsRightHalf() {
			r, wide := t.Char()
			dst = code(dst, r, wide)
		}
	}
	return dst
}

// Encode returns the codes that show a line best, within so many cells. Each
// byte fills one cell.
func (code Coder) Encode(f screen.Font, line string, cells int) []byte {
	var codes []byte
	f.Spell(line, cells, func(r rune, wide bool) { codes = code(codes, r, wide) })
	return codes
}

// EncodeWhole is Encode for text that is no use in part.
func (code Coder) EncodeWhole(s *core.Session, f screen.Font, line string, limit int) ([]byte, error) {
	codes := code.Encode(f, line, limit+2)
	if len(codes) > limit {
		return nil, s.Errorf(vfd.ErrRange, "the text is longer than the %d cells that the module can scroll; shorten it with layout.Truncate", limit)
	}
	if len(codes) == 0 {
		codes = []byte{' '} // neither module takes a length of 0
	}
	return codes, nil
}

// CheckTextAt refuses a position at which not even one cell fits, and returns how many do.
func CheckTextAt(s *core.Session, at, cell image.Point, bounds image.Rectangle) (cells int, err error) {
	if err := s.CheckBox(image.Rectangle{at, at.Add(cell)}, bounds); err != nil {
		return 0, err
	}
	return (bounds.Max.X - at.X) / cell.X, nil
}
