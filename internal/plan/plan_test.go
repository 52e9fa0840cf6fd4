package plan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// bandsAndRuns is the price of the best cut into bands of rows and runs of
// columns, by trying every one.
func bandsAndRuns(columns []Column, bands int, cost func(w, h int) int) int {
	from := make([]int, bands+1)
	for top := bands - 1; top >= 0; top-- {
		from[top] = impossible
		for bottom := top + 1; bottom <= bands; bottom++ {
			upTo := make([]int, len(columns)+1)
			for end, c := range columns {
				if upTo[end+1] = upTo[end]; c.Dirty&Mask(top, bottom) == 0 {
					continue
				}
				upTo[end+1] = impossible
				for start := range end + 1 {
					upTo[end+1] = min(upTo[end+1], upTo[start]+cost(end+1-start, bottom-top))
				}
			}
			from[top] = min(from[top], upTo[len(columns)]+from[bottom])
		}
	}
	return from[0]
}

func scatter(random *rand.Rand, columns []Column, patches int, set func(*Column, uint8)) {
	for range patches {
		x, top := random.IntN(len(columns)), random.IntN(8)
		bands := Mask(top, min(top+1+random.IntN(3), 8))
		for end := min(x+1+random.IntN(24), len(columns)); x < end; x++ {
			if random.IntN(5) > 0 {
				set(&columns[x], bands)
			}
		}
	}
}

func TestDots(t *testing.T) {
	reports := func(n int) int { return (n + 62) / 63 }
	bytes := func(n int) int { return n }
	several := func(cost func(int) int) func(w, h int) int {
		return func(w, h int) int { return min(h*cost(8+w), cost(8*w+h), cost(8)+cost(4)+cost(5+w*h)) }
	}
	for name, cost := range map[string]func(w, h int) int{
		"bytes":                   func(w, h int) int { return 7 + w*h },
		"reports":                 func(w, h int) int { return reports(8 + w*h) },
		"several ways in bytes":   several(bytes),
		"several ways in reports": several(reports),
		"packets that a header and one byte fill": several(func(n int) int { return (n + 8) / 9 }),
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 1))
			d := NewDots(96, 8, func(w, h int, _ Leeway) int { return cost(w, h) })
			for round := range 200 {
				clear(d.Columns)
				scatter(random, d.Columns, random.IntN(12), func(c *Column, bands uint8) { c.Dirty |= bands })
				obstacles := round % 2 * 3
				scatter(random, d.Columns, obstacles, func(c *Column, bands uint8) { c.Dirty, c.Avoid = c.Dirty&^bands, c.Avoid|bands })

				rects, price := d.Plan(nil)
				left, sum := slices.Clone(d.Columns), 0
				for _, r := range rects {
					sum += cost(r.Dx(), r.Dy())
					for x := r.Min.X; x < r.Max.X; x++ {
						if left[x].Dirty &^= Mask(r.Min.Y, r.Max.Y); left[x].Avoid&Mask(r.Min.Y, r.Max.Y) != 0 {
							t.Fatalf("round %d: %v covers a byte to avoid", round, r)
						}
					}
				}
				if x := slices.IndexFunc(left, func(c Column) bool { return c.Dirty != 0 }); x >= 0 || sum != price {
					t.Fatalf("round %d: first column not covered %d; rectangles cost %d, Plan says %d", round, x, sum, price)
				}
				if best := bandsAndRuns(d.Columns, 8, cost); obstacles == 0 && price > best {
					t.Fatalf("round %d: price %d, over the %d of bands and runs", round, price, best)
				}
			}
		})
	}
}

func TestText(t *testing.T) {
	// W is to be written, a digit too on that page only, "." is spare and "x" to be avoided.
	for _, c := range []struct {
		name, cells string
		cursor      int
		want        []Run
		price       int
	}{
		{"a short gap is written again", "W..W....", Lost, []Run{{0, 4}}, 2 + 4},
		{"a long gap is jumped", "W...W...", Lost, []Run{{0, 1}, {4, 5}}, 2 * (2 + 1)},
		{"a cell to avoid is jumped", "WxW.....", 0, []Run{{0, 1}, {2, 3}}, 1 + 2 + 1},
		{"the run at the cursor goes first", "W.....W.", 6, []Run{{6, 7}, {0, 1}}, 1 + 2 + 1},
		{"runs are grouped by page", "1x2x1x2x", 0, []Run{{0, 1}, {4, 5}, {2, 3}, {6, 7}}, 4 + 3*2 + 2*3},
	} {
		text := NewText(8, TextCosts{Cols: 8, Move: Absolute(2), After: NextInRow(8), Char: 1, Switch: 3})
		for i, cell := range c.cells {
			switch cell {
			case '.':
				text.Needs[i] = Spare
			case '1', '2':
				text.Needs[i], text.Pages[i] = Write, 1<<(cell-'0')
			case 'W':
				text.Needs[i] = Write
			}
		}
		if runs, price := text.Plan(nil, c.cursor, 1); !slices.Equal(runs, c.want) || price != c.price {
			t.Errorf("%s: got %v for %d, want %v for %d", c.name, runs, price, c.want, c.price)
		}
	}
}
