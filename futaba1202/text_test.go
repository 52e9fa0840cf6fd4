package futaba1202_test

import (
	"errors"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/vfdtest"
)

// The codes are those of GB 2312, Big5, Shift-JIS and KS C 5601, as iconv gives them.
func TestCJKGoesAsROMText(t *testing.T) {
	tests := []struct {
		name, text string
		language   futaba1202.Language
		want       []string
	}{
		{"simplified", "总计", futaba1202.SimplifiedChinese, []string{"D7 DC BC C6"}},
		{"traditional", "合計", futaba1202.TraditionalChinese, []string{"A6 58 AD 70"}},
		{"Japanese", "合計", futaba1202.Japanese, []string{"8D 87 8C 76"}},
		{"hanja", "合計", futaba1202.Korean, []string{"F9 EA CD AA"}},
		{"Korean by itself", "합계", futaba1202.SimplifiedChinese, []string{"1B 32 03", "C7 D5 B0 E8"}},
		{"simplified by itself", "总计", futaba1202.Japanese, []string{"1B 32 00", "D7 DC BC C6"}},
		{"a switch within a word", "合計", futaba1202.SimplifiedChinese, []string{"BA CF", "1B 32 01", "AD 70"}},
		{"kana are Japanese", "あ", futaba1202.SimplifiedChinese, []string{"1B 32 02", "82 A0"}},
		{"a backslash is not ¥", `\`, futaba1202.Japanese, []string{"1B 32 00", "5C"}},
	}
	for _, test := range tests {
		with(t, test.name, &futaba1202.Options{Language: test.language}, func(r rig) {
			r.Must(r.d.Show(test.text))
			r.WroteAmong(test.want...)
			r.Glass.Expect(r, test.text)
			r.Must(r.d.WriteText(image.Pt(0, 16), test.text, plain))
			r.WroteAmong("1B 30 00 00 02", test.want[len(test.want)-1])
			r.Glass.Expect(r, test.text, test.text)
			r.Restores()
		})
	}
	run(t, "all on one screen", func(r rig) {
		lines := []string{"总计 合計 합계", "税込 ありがとう", "9,99 € ｱ"}
		r.Must(r.d.Show(lines...))
		r.Glass.Expect(r, lines...)
	})
	run(t, "SetLanguage changes what is shown", func(r rig) {
		r.Must(r.d.Show("中"), r.d.SetLanguage(futaba1202.Japanese))
		r.WroteAmong("D6 D0", "1B 32 02", "92 86")
	})
	with(t, "never in the small font", &futaba1202.Options{Font: futaba1202.Font6x8}, func(r rig) {
		r.Has("font", "6x8")
		r.Must(r.d.Show("合a"))
		r.Glass.Expect(r, "? a")
	})
}

func TestWriteText(t *testing.T) {
	run(t, "the small font, clipped at the end of the memory", func(r rig) {
		r.Must(r.d.WriteText(image.Pt(500, 56), "é\x1bbc", futaba1202.TextStyle{Font: futaba1202.Font6x8}))
		r.Wrote("1B 33 01", "1B 30 01 F4 07", "65 62")
		r.Must(r.d.Show("合計"))
		r.WroteAmong("1B 33 00")
		r.Glass.Expect(r, "合計")
	})
	run(t, "beside and under PrintAt", func(r rig) {
		r.Must(r.d.WriteText(origin, "Total due", plain), r.d.PrintAt(6, 0, "paid"))
		r.Glass.Expect(r, "Total paid")
		r.Restores()
	})
}

func TestScrollCommands(t *testing.T) {
	for step, speed := range map[time.Duration]string{0: "00", 10: "00", 20: "01", 300: "0F"} {
		run(t, speed, func(r rig) {
			r.Must(r.d.ScrollText(image.Rect(8, 16, 108, 32), "A합계", futaba1202.Font8x16, futaba1202.Scroll{Step: step * time.Millisecond}))
			r.Wrote("1B 32 03", "1B 40 00 08 02 00 63 01", "1B 41"+speed, "1B 50 04 41 C7 D5 B0 E8", "1B 51")
		})
	}
	run(t, "the small font and no text", func(r rig) {
		r.Must(r.d.ScrollText(image.Rect(0, 56, 160, 64), "", futaba1202.Font6x8, futaba1202.Scroll{}))
		r.Wrote("1B 33 01", "1B 40 00 00 07 00 9F 00", "1B 41 00", "1B 50 00 20", "1B 51")
	})
	run(t, "64 bytes in the language that has them all", func(r rig) {
		r.Must(r.scroll(strings.Repeat("合計", 16)))
		r.WroteAmong("1B 32 01", "1B 50 3F"+strings.Repeat("A6 58 AD 70", 16))
	})
	modeltest.Run(t, "256 bytes", func(t *testing.T) {
		r := open(t, vfdtest.NewFutaba1202(nil), &futaba1202.Options{LongScroll: true})
		r.Refuses(vfd.ErrRange, func() error { return r.scroll(strings.Repeat("a", 257)) })
		r.Must(r.scroll(strings.Repeat("a", 256)))
		r.WroteAmong("1B 50 FF" + strings.Repeat("61", 256))
	})
}

func TestDrawingBesideTheScroll(t *testing.T) {
	const toLeftEdge = 160 * 10 * time.Millisecond
	run(t, "goes on after each update", func(r rig) {
		r.Must(r.d.SetWindow(300), r.d.Clear(), r.scroll("합계"))
		for _, update := range []func() error{
			func() error { return r.d.PrintAt(0, 0, "总计") },
			func() error { return r.d.PrintAt(0, 3, "under") },
			func() error { return r.d.SetBrightness(50) },
			func() error { r.Glass.PowerCycle(); return r.d.Refresh() },
		} {
			r.Must(update())
			time.Sleep(toLeftEdge)
			r.Glass.Expect(r, "总计", "", "", "합계")
			time.Sleep(32 * 10 * time.Millisecond) // to the end of the pass
		}
		r.Must(r.d.StopScroll())
		r.Has("scroll", "off")
		r.Glass.Expect(r, "总计", "", "", "under")
	})
	for name, end := range map[string]func(d *futaba1202.Device) error{
		"Clear":      (*futaba1202.Device).Clear,
		"StopScroll": (*futaba1202.Device).StopScroll,
		"SetWindow":  func(d *futaba1202.Device) error { return d.SetWindow(1) },
	} {
		run(t, "leaves no dots after "+name, func(r rig) {
			r.Must(r.d.WriteBitmap(lastRow.Min, noise(1, 160, 16)), r.scroll("Welcome"))
			time.Sleep(toLeftEdge)
			r.Must(end(r.d))
			r.Has("scroll", "off")
			r.Glass.Expect(r)
			r.Restores()
		})
	}
}

func TestAScrollChoosesItsLanguageByWhatItShows(t *testing.T) {
	var sent [2][]byte
	for i, text := range []string{"합계", "\u1112\u1161\u11B8\u1100\u1168"} {
		run(t, "", func(r rig) {
			r.Must(r.scroll(text))
			sent[i] = r.Link.Bytes()
		})
	}
	if string(sent[0]) != string(sent[1]) {
		t.Errorf("decomposed Korean sent % X, and composed % X", sent[1], sent[0])
	}
}

func TestDotsAreReadInTheScreensFont(t *testing.T) {
	for f := range futaba1202.Font(2) {
		glass := vfdtest.NewFutaba1202(nil)
		d, err := futaba1202.New(glass.HID(), &futaba1202.Options{Font: f})
		if err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(d.WriteText(image.Pt(80, 0), "1", futaba1202.TextStyle{Font: 1 - f}), d.Show("ñ", "ő")); err != nil {
			t.Fatal(err)
		}
		glass.Expect(t, "ñ", "ő")
	}
}

// The datasheet sets the cursor "in the display area".
func TestScreensArePaintedInPlace(t *testing.T) {
	for _, opts := range []*futaba1202.Options{nil, {NoPageFlip: true}} {
		with(t, "", opts, func(r rig) {
			r.Must(compose(r.d, blank(8, 8), "Tea", "9.99"))
			r.Link.Forget()
			r.Must(compose(r.d, blank(8, 8), "Pea", "9.95"))
			r.Wrote("1B 30 00 00 00", "'P'", "1B 30 00 18 02", "'5'")
		})
	}
}
