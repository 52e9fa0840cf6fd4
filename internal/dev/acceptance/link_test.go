package acceptance

import (
	"errors"
	"image"
	"io"
	"net"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	poles "github.com/vfd/vfd/pole"
	"github.com/vfd/vfd/samsung160s"
	"github.com/vfd/vfd/samsung16t2"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"

	"periph.io/x/conn/v3/display"
)

var _ display.Drawer = vfd.Graphic(nil)

// The same calls, with and without faults, must end in the same screen.
func TestRandomFaultsHeal(t *testing.T) {
	for _, r := range busyRigs {
		each(t, []rig{r}, func(t *testing.T, b *bench) {
			twin := r.start(t)
			defer twin.Close()
			faults, ours, twins := newDice(7), newDice(8), newDice(8)
			for round := range rounds(300) {
				for range 1 + faults.IntN(4) {
					b.meter.FailAfter(faults.IntN(1 << faults.IntN(12)))
					if err := ours.update(b.Display)(); err != nil && !errors.Is(err, vfd.ErrLink) {
						t.Fatal(err)
					}
					b.must(twins.update(twin.Display)())
				}
				b.meter.FailAfter(-1)
				if b.must(b.PrintAt(0, 0, "")); !slices.Equal(b.glass.Dots().Pix, twin.glass.Dots().Pix) {
					t.Fatalf("round %d: the glass shows %q, want %q", round, b.glass.Lines(), twin.glass.Lines())
				}
			}
		})
	}
}

func TestRefreshHealsLostBytes(t *testing.T) {
	each(t, busyRigs, func(t *testing.T, b *bench) {
		r := newDice(9)
		b.must(b.Show("€"))
		total := "Total 9,99 €"
		if vfd.Missing(b.Display, total) != nil {
			total = "Total 9,99 $"
		}
		for round := range rounds(100) {
			b.glass.Lose(1 + r.IntN(4))
			b.must(b.Show(total, strings.Repeat("ab ", round%5+1)))
			b.glass.Lose(0)
			b.must(b.Refresh())
			if !b.glass.Shows(total, strings.Repeat("ab ", round%5+1)) {
				t.Fatalf("round %d: the glass shows %q", round, b.glass.Lines())
			}
			b.must(b.Show(r.words()))
		}
	})
}

func TestCloseEndsABlockedWrite(t *testing.T) {
	each(t, slices.Concat(modules, commonPoles), func(t *testing.T, b *bench) {
		lacks := []string{"😀"}
		if model := b.Info().Model; model == "cd5220" || model == "logic" {
			lacks = []string{"€", "😀"}
		}
		b.meter.(interface{ Block() }).Block()
		results := make(chan error)
		for range 2 {
			go func() { results <- b.Show("stuck") }()
		}
		synctest.Wait()
		if got := vfd.Missing(b.Display, "€😀"); !slices.Equal(got, lacks) {
			t.Errorf("during the write, Missing = %q", got)
		}
		start := time.Now()
		b.must(b.Close())
		for range 2 {
			if err := <-results; !errors.Is(err, vfd.ErrClosed) {
				t.Errorf("Show returned %v, want ErrClosed", err)
			}
		}
		if took := time.Since(start); took > time.Second {
			t.Errorf("Close took %v", took)
		}
	})
}

func TestErrorsNameModelLinkAndCause(t *testing.T) {
	each(t, slices.Concat(modules, commonPoles), func(t *testing.T, b *bench) {
		b.glass.Unplug()
		err := b.Show("x")
		link := b.meter.(interface{ String() string }).String()
		if !errors.Is(err, vfd.ErrLink) || !errors.Is(err, transport.ErrNotFound) || !strings.HasPrefix(err.Error(), b.Info().Model+" on "+link) {
			t.Errorf("got %v", err)
		}
	})
}

func TestNilLinksAreRefused(t *testing.T) {
	var link *vfdtest.Link
	_, err1 := samsung20l2.New(link, nil)
	_, err2 := samsung16t2.New(nil, nil)
	_, err3 := samsung160s.New(nil, nil)
	_, err4 := samsung160s.NewSerial(link, nil)
	_, err5 := futaba1202.New(nil, nil)
	_, err6 := futaba1212.New(link, nil)
	_, err7 := poles.NewESCPOS(link, nil)
	_, err8 := poles.NewCD5220(nil, nil)
	_, err9 := poles.NewLogic(link, nil)
	for i, err := range []error{err1, err2, err3, err4, err5, err6, err7, err8, err9} {
		if !errors.Is(err, vfd.ErrRange) {
			t.Errorf("constructor %d returned %v", i+1, err)
		}
	}
}

func TestDrawTakesAnyCoordinates(t *testing.T) {
	const huge = int(^uint(0) >> 1)
	each(t, []rig{f1212}, func(t *testing.T, b *bench) {
		g, edges := b.Display.(vfd.Graphic), []int{-huge - 1, -huge / 2, -3, 0, 5, huge / 2, huge}
		src := image.NewGray(image.Rect(-4, -4, 9, 9))
		for _, low := range edges {
			for _, high := range edges {
				for _, sp := range edges {
					b.must(g.Draw(image.Rectangle{image.Pt(low, low), image.Pt(high, high)}, src, image.Pt(sp, sp)))
				}
			}
		}
		b.glass.Expect(t)
	})
}

func TestASerialServerIsAStream(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ours, theirs := net.Pipe()
		glass := vfdtest.NewSamsung20L2(nil)
		go io.Copy(glass, theirs)
		d, err := samsung20l2.New(ours, nil)
		if err != nil {
			t.Fatal(err)
		}
		defer d.Close()
		if err := d.Show("Total 9,99 €"); err != nil {
			t.Fatal(err)
		}
		synctest.Wait()
		glass.Expect(t, "Total 9,99 €")

		stalled, _ := net.Pipe()
		if _, err := samsung20l2.New(stalled, nil); !errors.Is(err, transport.ErrTimeout) {
			t.Errorf("a server that does not read gave %v, want a timeout", err)
		}
	})
}
