package s321

import (
	"image"
	"slices"
	"strconv"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// Settings implements [glass.Module].
func (m *Module) Settings() map[string]string {
	g := m.grid()
	direction := "increment"
	if m.decrement {
		direction = "decrement"
	}
	return map[string]string{
		"font":          g.name,
		"entry mode":    direction,
		"display":       glass.OnOff(!m.off),
		"brightness":    strconv.Itoa(m.percent()) + "%",
		"display shift": strconv.Itoa((g.cols - m.shifted(0)) % g.cols),
	}
}

func (m *Module) percent() int { return 100 - 25*int(m.dimming) }

// shifted is the column in which column col of the RAM shows. The sheet does
// not say what a shift brings in; here each row wraps around.
func (m *Module) shifted(col int) int {
	cols := m.grid().cols
	return ((col-m.offset)%cols + cols) % cols
}

// View implements [glass.Module].
func (m *Module) View() glass.View {
	g := m.grid()
	v := glass.View{
		Dots:    image.NewGray(image.Rect(0, 0, width, bands*8)),
		Cell:    image.Pt(g.width, g.bands*8),
		Lacks0F: m.lacks0F,
	}
	if !m.off {
		v.Brightness = m.percent()
	}
	if !m.hidesText {
		m.drawText(&v)
	}
	for y := range bands * 8 {
		for x, covered := range m.covered[y/8] {
			if covered {
				v.Dots.Pix[v.Dots.PixOffset(x, y)] = 0xFF * (m.graphics[y/8][x] >> (7 - y%8) & 1)
			}
		}
	}
	return v
}

func (m *Module) drawText(v *glass.View) {
	g := m.grid()
	for row, start := range g.rowStarts {
		for i, code := range m.ram[start:][:g.cols] {
			col := m.shifted(i)
			v.Stamp(col, row, g.rom(code), g.face())
			for covered := range m.cover(col, row) {
				if *covered {
					v.Chars = slices.Delete(v.Chars, len(v.Chars)-1, len(v.Chars))
					break
				}
			}
		}
	}
}
