package futaba1212_test

import (
	"bytes"
	"fmt"
	"image"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// These are worst cases: the link returns just after live has tried it, at its longest pause.
func TestTheScreenIsBackSoonAfterALinkIs(t *testing.T) {
	for name, c := range map[string]struct {
		screen []view.Part
		limit  time.Duration
	}{
		"Japanese":      {[]view.Part{view.Line("牛乳", "¥260"), view.Line("合計", "¥1,290")}, 1500 * time.Millisecond},
		"two rows":      {[]view.Part{view.Line("Oat milk", "2,60 €"), view.Line("Total", "12,90 €")}, 1500 * time.Millisecond},
		"a large total": {item("Oat milk", "2,60 €", "", "12,90 €"), 1800 * time.Millisecond},
		"a logo":        {idle(), 2 * time.Second},
	} {
		modeltest.Run(t, name, func(t *testing.T) {
			glass, want := vfdtest.NewFutaba1212(nil), asDots(t, c.screen)
			lastTried, attempts := make(chan struct{}), 0
			d, err := live.New(func() (vfd.Display, error) {
				if attempts++; attempts > 10 {
					return futaba1212.New(glass.Wire(9600), nil)
				} else if attempts == 10 {
					close(lastTried)
				}
				return nil, transport.ErrNotFound
			}, nil)
			if err != nil {
				t.Fatal(err)
			}
			defer d.Close()
			if err := d.Set(c.screen...); err != nil {
				t.Fatal(err)
			}
			<-lastTried
			back := time.Now()
			for ; time.Since(back) < time.Minute && !bytes.Equal(glass.Dots().Pix, want.Pix); synctest.Wait() {
				time.Sleep(10 * time.Millisecond)
			}
			if t.Log(time.Since(back)); time.Since(back) > c.limit {
				t.Errorf("that is over %v", c.limit)
			}
		})
	}
}

func TestAFirstFrameInTheMiddleOfARefresh(t *testing.T) {
	for after := 2; after < 5; after++ {
		modeltest.Run(t, fmt.Sprint("slice ", after), func(t *testing.T) {
			glass := vfdtest.NewFutaba1212(nil)
			_, _ = glass.Write(hex("1B 6A 47 31 31 FF*16"))
			link := &watchedLink{glass: glass, afterByte: func() {
				if glass.Dots().Pix[0] != 0 {
					t.Fatal("the leftover shows")
				}
			}}
			r, slice := open(t, glass, link.connect, nil), 0
			// Renewing these is what keeps the round busy after its sweep.
			for c := range rune(8) {
				r.Must(r.d.DefineGlyph('A'+c, modeltest.NoiseGlyph(1, 6, 8)))
			}
			r.round(false, func() {
				if slice++; slice > after {
					r.show(view.Text("11.10"))
				}
			})
			r.Shows("11.10")
		})
	}
}

func TestDotsAreReadInTheScreensFont(t *testing.T) {
	for name, connect := range connectors {
		for f := range futaba1212.Font(4) {
			modeltest.Run(t, fmt.Sprint(name, f), func(t *testing.T) {
				glass := vfdtest.NewFutaba1212(nil)
				_, _ = glass.Write(hex(fmt.Sprintf("1B 4A 46 3%d", (f+2)%4)))
				r := open(t, glass, connect, &futaba1212.Options{Font: f, NoCache: true})
				r.Must(r.d.Show("é€", "Жü"))
				r.Shows("é€", "Жü")
				r.Must(r.d.WriteText(window, image.Pt(128, 0), "1", futaba1212.TextStyle{Font: (f + 1) % 4}), r.d.Show("ñ", "ß"))
				r.Shows("ñ", "ß")
			})
		}
	}
}
