package view

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"rsc.io/qr/coding"

	"github.com/vfd/vfd"
)

// QR is a QR code: dark squares on a lit ground, with a lit margin. It has the
// largest squares that fit, and then the strongest error correction. An EPC or a
// Swiss payment, whose first line is BCD or SPC, has the level M that it prescribes;
// the Swiss cross is not drawn.
//
// A height of 32 dots holds 53 bytes, and one of 64 holds 321, or 251 at level M.
// Runs of digits or of capitals take less room. A longer payload is [ErrNoRoom],
// as is any on a character module, so put the code in [First] with another way to
// pay. An empty payload is [vfd.ErrRange], and First passes over that too.
func QR(payload string) Part {
	q := &qr{payload: payload, weakest: coding.L, strongest: coding.H}
	if kind, _, ok := strings.Cut(payload, "\n"); ok && slices.Contains([]string{"BCD", "SPC"}, strings.TrimSuffix(kind, "\r")) {
		q.weakest, q.strongest = coding.M, coding.M
	}
	for v := coding.Version(coding.MinVersion); v <= coding.MaxVersion && payload != "" && len(payload) <= longestPayload; v++ {
		// The header of a segment grows at these versions.
		if v == 1 || v == 10 || v == 27 {
			_, q.bits[v] = qrSegments(payload, v)
		} else {
			q.bits[v] = q.bits[v-1]
		}
	}
	return newPart(q)
}

// longestPayload is the digits that the largest code holds.
const longestPayload = 7089

type qr struct {
	payload            string
	bits               [coding.MaxVersion + 1]int // that it takes in each version; 0 for no code
	weakest, strongest coding.Level
	codes              renderings
}

// quietZone is the margin that the standard asks for, in squares. Scanners read
// a lit code with far less, and a display has no dots to spare.
const quietZone = 4

// squares is the number along a side of the smallest code of a level, or tooMany.
func (q *qr) squares(level coding.Level) int {
	for v := coding.Version(coding.MinVersion); v <= coding.MaxVersion && q.bits[v] > 0; v++ {
		if q.bits[v] <= 8*v.DataBytes(level) {
			return 17 + 4*int(v)
		}
	}
	return tooMany
}

// leastSide is the dots that the code needs, with a margin of one.
func (q *qr) leastSide() int { return q.squares(q.weakest) + 2 }

func (q *qr) need(l *layouter, _ int) need {
	if q.leastSide() > min(l.Size.X, l.Size.Y) {
		return need{rows: tooMany}
	}
	return need{rows: min(ceilDiv(q.leastSide(), l.Cell.Y), l.Rows), grows: true}
}

func (q *qr) width(l *layouter, room image.Point) int {
	if dots := q.within(l.areaOf(room)); dots != nil {
		return min(l.cells(dots.Rect.Dx()), room.X)
	}
	return 0
}

func (q *qr) lay(l *layouter, room image.Rectangle) {
	r := l.area(room)
	switch dots := q.within(r.Size()); {
	case dots != nil:
		if l.inverted {
			dots = negative(dots) // to come out as scanners expect it
		}
		spare := r.Size().Sub(dots.Rect.Size())
		l.draw(dots, r.Min.Add(image.Pt(spare.X/2, spare.Y/2&^7)))
	case q.payload == "":
		l.fail(fmt.Errorf("view: an empty QR payload is %w", vfd.ErrRange))
	case !l.graphic():
		l.noRoom("a character module cannot show a QR code; give view.First another choice")
	default:
		// Beside gives no width to a code that is too high.
		l.noRoom("a QR code of %d bytes at level %v is too large for %d×%d dots; shorten the payload, or give view.First another choice", len(q.payload), q.weakest, cmp.Or(r.Dx(), l.Size.X), r.Dy())
	}
}

// within returns the best code for a size, or nil.
func (q *qr) within(size image.Point) *image.Gray {
	side := min(size.X, size.Y)
	scale := side / q.leastSide()
	if scale == 0 {
		return nil
	}
	level := q.strongest
	for (q.squares(level)+2)*scale > side {
		level--
	}
	// The ground is whole bytes where it can be, which are the cheapest to send.
	if enough := ((q.squares(level)+2*quietZone)*scale + 7) &^ 7; side-enough >= 16 {
		side = enough
	}
	return q.codes.get(image.Pt(side, scale*4+int(level)), func() *image.Gray { return q.render(side, scale, level) })
}

// render tries each mask, and the code one dot higher and lower.
func (q *qr) render(side, scale int, level coding.Level) (best *image.Gray) {
	squares, least := q.squares(level), 0
	margin := (side - squares*scale) / 2
	version := coding.Version((squares - 17) / 4)
	segments, _ := qrSegments(q.payload, version)
	for mask := range coding.Mask(8) {
		// The version and the level were chosen to hold the data, so neither call can fail.
		plan, _ := coding.NewPlan(version, level, mask)
		code, _ := plan.Encode(segments...)
		for _, shift := range [...]int{0, 1, -1} {
			top := margin + shift
			if top < scale || side-top-squares*scale < scale {
				continue
			}
			dots := image.NewGray(image.Rect(0, 0, side, side))
			fill(dots, dots.Rect, lit)
			for i := range squares * squares {
				if x, y := i%squares, i/squares; code.Black(x, y) {
					fill(dots, image.Rect(x*scale, y*scale, (x+1)*scale, (y+1)*scale).Add(image.Pt(margin, top)), unlit)
				}
			}
			penalty := falseFinders(code) + 100*shift*shift
			if side <= 32 {
				penalty += 1000 * bytes0F(dots)
			}
			if best == nil || penalty < least {
				best, least = dots, penalty
			}
		}
	}
	return best
}

// falseFinders counts the runs that a scanner could take for a corner's mark.
func falseFinders(code *coding.Code) (count int) {
	const finder, mask = 0b0_1011101_0, 0b1_1111111_1
	for i := range code.Size {
		var across, down int
		for j := range code.Size + 1 {
			across, down = across<<1&mask|bit(code.Black(j, i)), down<<1&mask|bit(code.Black(i, j))
			count += bit(across == finder) + bit(down == finder)
		}
	}
	return count
}

// bytes0F counts the columns of eight dots that are four unlit over four lit.
// Some serial links cannot carry that byte, and would lose a dot of it.
func bytes0F(dots *image.Gray) (count int) {
	for x := range dots.Rect.Dx() {
		var column uint8
		for y := range dots.Rect.Dy() {
			column = column<<1 | dots.Pix[dots.PixOffset(x, y)]&1
			count += bit(y%8 == 7 && column == 0x0F)
		}
	}
	return count
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
