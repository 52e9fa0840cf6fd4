package futaba1212_test

import (
	"bytes"
	"fmt"
	"image"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

func TestDefineTextBox(t *testing.T) {
	tests := []struct {
		name               string
		number, cols, rows int
		at                 image.Point
		font               futaba1212.Font
		want               string
	}{
		{"example 1", 1, 32, 4, origin, futaba1212.Font8x16, "1B 5B 54 31 00 00 30 31 20 04"},
		{"example 2, box 1", 1, 20, 1, origin, futaba1212.Font12x24, "1B 5B 54 31 00 00 30 32 14 01"},
		{"example 2, box 2", 2, 8, 1, image.Pt(0, 32), futaba1212.Font16x32, "1B 5B 54 32 04 00 30 33 08 01"},
		{"example 3, box 3", 3, 10, 8, image.Pt(192, 0), futaba1212.Font6x8, "1B 5B 54 33 00 06 30 30 0A 08"},
		{"the last address for 6×8", 1, 1, 1, image.Pt(250, 56), futaba1212.Font6x8, "1B 5B 54 31 D7 07 30 30 01 01"},
		{"shifted by four dots", 1, 2, 1, image.Pt(0, 12), futaba1212.Font8x16, "1B 5B 54 31 01 00 31 31 02 01"},
	}
	for _, test := range tests {
		run(t, test.name, func(r rig) {
			box := r.textBox(test.number, test.at, test.cols, test.rows, test.font)
			r.WroteAmong(test.want, fmt.Sprintf("1B 5B 48 3%d", test.number))
			glyph := modeltest.NoiseGlyph(1, box.Bounds().Dx()/test.cols, box.Bounds().Dy()/test.rows)
			r.Must(r.d.DefineGlyph('A', glyph), box.WriteText("A"))
			r.ShowsDots(test.at, glyph)
		})
	}
}

func TestTextBox(t *testing.T) {
	run(t, "commands", func(r rig) {
		box := r.textBox(1, origin, 12, 2, futaba1212.Font8x16)
		r.Link.Forget()
		r.Must(box.SetCursor(9, 0), box.SetCursor(1, 1), box.Backspace(), box.Home(), box.LineFeed(), box.CarriageReturn(), box.ClearToEnd(), box.Clear())
		r.Wrote("1B 5B 31 3B 31 30 48", "1B 5B 32 3B 32 48", "08", "1B 5B 48 27", "0A", "0D", "1B 5B 30 4B", "1B 5B 32 4A")
		r.Must(box.SetStyle(futaba1212.TextBoxStyle{Effect: futaba1212.Reverse}), box.SetStyle(futaba1212.TextBoxStyle{Effect: futaba1212.Blink, DoubleWidth: true}))
		r.Must(box.WriteText("合計 ¥1,280"))
		r.Wrote("1B 5B 4D 31 30", "1B 5B 4D 32 31", "8D 87 8C 76 20 5C")
	})
	run(t, "as a terminal beside PrintAt", func(r rig) {
		box := r.textBox(2, image.Pt(0, 16), 6, 2, futaba1212.Font8x16)
		for _, item := range []string{"Tea", "Coffee beans", "Milk"} {
			r.Must(box.LineFeed(), box.CarriageReturn(), r.d.PrintAt(0, 0, item[:3]), box.WriteText(item))
		}
		r.Glass.Expect(r, "Mil", "Coffee", "Milk")
		r.Must(box.Backspace(), r.d.Refresh(), box.WriteText("d, too"), box.WriteText("!"), box.ClearToEnd())
		r.Glass.Expect(r, "Mil", "Coffee", "Mild,")
		r.Must(box.Backspace(), box.WriteText("x"), box.SetCursor(3, 0), box.ClearToEnd())
		r.Glass.Expect(r, "Mil", "Cof", "Mild,x")
	})
	run(t, "style and cursor outlive a power cut", func(r rig) {
		box, glyph := r.textBox(1, origin, 4, 1, futaba1212.Font8x16), noise(1, 8, 16)
		r.Must(r.d.DefineGlyph('A', modeltest.NoiseGlyph(1, 8, 16)), box.SetStyle(futaba1212.TextBoxStyle{Effect: futaba1212.Reverse}), box.WriteText("ab"))
		r.Glass.PowerCycle()
		r.Must(r.d.Refresh(), box.WriteText("A"))
		r.ShowsDots(image.Pt(16, 0), modeltest.Negative(glyph))
	})
	run(t, "Show ends a blink", func(r rig) {
		box := r.textBox(1, origin, 5, 1, futaba1212.Font8x16)
		r.Must(box.SetStyle(futaba1212.TextBoxStyle{Effect: futaba1212.Blink}), box.WriteText("Total"))
		time.Sleep(300 * time.Millisecond)
		r.ShowsDots(origin, blank(40, 16))
		r.Must(r.d.Show("Total"))
		r.Glass.Expect(r, "Total")
	})
	run(t, "defined again", func(r rig) {
		old := r.textBox(1, origin, 4, 1, futaba1212.Font8x16)
		r.textBox(1, origin, 8, 1, futaba1212.Font8x16)
		r.Refuses(vfd.ErrState, func() error { return old.WriteText("a") })
	})
}

func TestBitmapBox(t *testing.T) {
	at, img := image.Pt(2, 8), noise(1, 8, 16)
	bounds := img.Rect.Add(at)
	run(t, "commands", func(r rig) {
		// The box and the source are the example of section 4-3-5.
		box := r.bitmapBox(1, bounds)
		r.WroteAmong("1B 5C 42 31 11 00 08 02", "1B 5C 48 31")
		r.Must(box.SetEffect(futaba1212.Reverse), box.SetEffect(futaba1212.Blink), box.SetEffect(futaba1212.Plain))
		r.Wrote("1B 5C 4D 31", "1B 5C 4D 32", "1B 5C 4D 30")
		r.Must(box.ShowMemory(image.Pt(66, 40)), box.ShowPicture(futaba1212.Picture{Sector: 4, Offset: 1, Width: 8, Height: 32}), box.Clear(), box.WriteBitmap(img))
		r.Wrote("1B 5C 44 15 02", "1B 5C 46 34 01 00 04", "1B 5C 32 4A", fmt.Sprintf("1B 5C 5D 10 00 %X", modeltest.NoiseBytes(1, 16)))
		r.ShowsDots(at, img)
		r.Restores()
	})
	for _, effectFirst := range []bool{true, false} {
		run(t, fmt.Sprint("reversed, effect first: ", effectFirst), func(r rig) {
			box := r.bitmapBox(1, bounds)
			if effectFirst {
				r.Must(box.SetEffect(futaba1212.Reverse), r.d.PrintAt(5, 0, "text"), box.WriteBitmap(img))
			} else {
				r.Must(box.WriteBitmap(img), r.d.PrintAt(5, 0, "text"), box.SetEffect(futaba1212.Reverse))
			}
			r.ShowsDots(at, modeltest.Negative(img))
			r.Restores()
			r.Must(r.d.Show(), box.SetEffect(futaba1212.Plain))
			r.Glass.Expect(r)
		})
	}
	run(t, "keeps what the memory held when it was copied", func(r rig) {
		box := r.bitmapBox(1, bounds)
		for seed := range uint64(100) {
			r.Must(r.d.WriteBitmap(memory, origin, noise(seed, 8, 16), horizontal), box.ShowMemory(origin))
		}
		r.Must(r.d.WriteBitmap(memory, origin, img, horizontal))
		r.Restores()
		r.ShowsDots(at, noise(99, 8, 16))
		r.Must(r.d.Refresh())
		if reports := r.Link.Cost(); reports > 100 {
			r.Errorf("Refresh takes %d reports: it repeats writes that no longer count", reports)
		}
	})
	run(t, "defined again", func(r rig) {
		old := r.bitmapBox(1, bounds)
		r.Must(old.SetEffect(futaba1212.Reverse), old.WriteBitmap(img))
		box := r.bitmapBox(1, img.Rect.Add(image.Pt(100, 0)))
		r.Refuses(vfd.ErrState, old.Clear)
		r.Must(box.SetEffect(futaba1212.Reverse), box.WriteBitmap(img))
		r.Restores()
	})
}

func TestOrdinaryDrawingLeavesTheCallersBoxes(t *testing.T) {
	for _, numbers := range [][]int{{1}, {3}, {2, 3}, {1, 3}, {1, 2, 3}} {
		for name, connect := range connectors {
			on(t, fmt.Sprint(name, numbers), connect, func(r rig) {
				var boxes []*futaba1212.BitmapBox
				for i, n := range numbers {
					boxes = append(boxes, r.bitmapBox(n, image.Rect(16*i, 0, 16*i+8, 16)))
					r.Must(boxes[i].WriteBitmap(noise(1, 8, 16)))
				}
				r.Link.Forget()
				for seed := range uint64(4) {
					// On each link a box is the cheapest way to write a patch of this shape.
					patch, at := noise(seed, 90, 32), image.Pt(int(seed)*9, 24)
					r.Must(r.draw(at, patch), r.d.PrintAt(10, 0, fmt.Sprint(seed)))
					r.ShowsDots(at, patch)
				}
				for _, n := range numbers {
					if bytes.Contains(r.Link.Bytes(), hex(fmt.Sprintf("1B 5C 42 3%d", n))) {
						r.Errorf("box %d was defined again", n)
					}
				}
				for _, box := range boxes {
					r.ShowsDots(box.Bounds().Min, noise(1, 8, 16))
					r.Must(box.WriteBitmap(noise(2, 8, 16)))
					r.ShowsDots(box.Bounds().Min, noise(2, 8, 16))
				}
				r.Restores()
			})
		}
	}
}

func TestOnlyALogoBorrowsABox(t *testing.T) {
	for _, noBoxWrites := range []bool{false, true} {
		modeltest.Run(t, fmt.Sprint("noboxwrites ", noBoxWrites), func(t *testing.T) {
			r := open(t, vfdtest.NewFutaba1212(&vfdtest.Options{RowWiseBoxes: true}), uart, &futaba1212.Options{NoBoxWrites: noBoxWrites})
			definesBox := func() bool { return bytes.Contains(r.Link.Bytes(), hex("1B 5C 42")) }
			for range 3 {
				r.Must(r.d.Clear(), r.draw(origin, noise(1, 40, 32)))
				r.ShowsDots(origin, noise(1, 40, 32))
			}
			if definesBox() {
				t.Error("Draw defines a box")
			}
			r.show(idle()...)
			if definesBox() == noBoxWrites {
				t.Errorf("a logo defines a box: %v", definesBox())
			}
		})
	}
}
