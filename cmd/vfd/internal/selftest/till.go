package selftest

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

const (
	// The timer is quicker than a till's, so that even the slowest link has two
	// whole refreshes while the person watches.
	refreshEvery = time.Second
	watchTime    = 6 * time.Second
	// screenTimeout is far more than a whole screen of dots takes at 9600 baud.
	screenTimeout = 20 * time.Second
)

func item(name string, cents int) view.Part {
	return view.Rows(view.Line(name, "9,00 €"), view.Total("Total", fmt.Sprintf("%d,%02d €", cents/100, cents%100)))
}

// graphicTillSteps each come back to a screen, which a driver may then have in its cache.
func graphicTillSteps(a address) []step {
	logo := image.NewGray(image.Rect(-1, -1, 33, 33))
	for inset := 0; inset <= 8; inset += 4 {
		square := image.Rect(0, 0, 32, 32).Inset(inset)
		draw.Draw(logo, square, outline(square), square.Min, draw.Src)
	}
	idle := view.Beside(view.Picture(logo), view.Center("Welcome"))
	tea := item("Tea", 7089)
	cream := item("Crème café", 123456)
	advice := append([]string{badDots}, lostBytesAdvice(a)...)
	return []step{
		tillStep("A large total", a, noCache, advice, scene{
			till:  []view.Part{cream, tea, cream, tea, cream},
			looks: "this text, the right way up, with the total in large, bold figures:", quoted: true,
		}),
		tillStep("A logo", a, noBoxWrites, advice, scene{
			till:  []view.Part{idle, tea, idle, tea, idle},
			looks: `three unbroken squares, one inside the other, with "Welcome" to their right.`,
		}),
	}
}

// lastTillSteps are the proof of the address, with all that was found.
func lastTillSteps(a address, lostBytes []string) []step {
	var burst []view.Part
	for i := range 12 {
		burst = append(burst, item([]string{"Tea", "Lemonade", "Café"}[i%3], (i+1)*789))
	}
	unsteady := append([]string{
		"It blinks or changes: if the address has keeplayers or fastgraphics, take them out, and on escpos try glyphs=0. " +
			"Otherwise turn the timed refresh off, with a negative live.Options.RefreshEvery, and please report it.",
	}, lostBytes...)
	return []step{
		tillStep("A burst of updates", a, noCache, lostBytes, scene{till: burst, quoted: true, looks: "this text, the last of a quick run of prices, and nothing else:"}),
		tillStep("A steady screen", a, noCache, unsteady, scene{
			till: burst[len(burst)-1:], watch: true, quoted: true,
			looks: fmt.Sprintf("this text stay still for the next %.0f seconds, with no flicker, while it is sent again:", watchTime.Seconds()),
		}),
	}
}

// tillStep shows a till's screens. If they look wrong on a GP1212A02A, it tries
// them with remedy, an option that turns all or part of the cache off.
func tillStep(title string, a address, remedy string, advice []string, v scene) step {
	s := step{title: title, advice: advice, trials: []trial{{v, a, finding{address: a}}}}
	if hasCache := a.model == "futaba1212" && a.link() != "hid" && !a.has(noCache); hasCache {
		s.trials = append(s.trials, trial{v, a.with(remedy, true), needs(a, remedy)})
	}
	return s
}

// emulate returns the text that a screen has on the display at a.
func emulate(a address, screen view.Part) ([]string, error) {
	a = a.only(cols, pages, glyphs)
	a.target = a.model + ":sim"
	d, glass, err := connect.OpenEmulated(a.String())
	if err != nil {
		return nil, err
	}
	defer d.Close()
	if err := view.Show(d, screen); err != nil && !errors.Is(err, view.ErrNoRoom) {
		return nil, err
	}
	return glass.Lines(), nil
}

// play puts the open display under live, and shows a scene's screens back to back.
func (t *tester) play(ctx context.Context, s scene) error {
	opts := live.Options{RefreshEvery: -1} // a refresh would mend what the person is to see
	if s.watch {
		opts.RefreshEvery = refreshEvery
	}
	driver := make(chan vfd.Display, 1)
	driver <- t.display
	close(driver)
	till, err := live.New(func() (vfd.Display, error) {
		if d, isFirst := <-driver; isFirst {
			return d, nil
		}
		return nil, fmt.Errorf("%w: writes to the display failed", vfd.ErrLink)
	}, &opts)
	if err != nil {
		return err
	}
	t.display = till
	for _, screen := range s.till {
		if err := setAndFlush(ctx, till, screen); err != nil {
			return err
		}
	}
	return nil
}

func setAndFlush(ctx context.Context, till *live.Display, screen view.Part) error {
	if err := till.Set(screen); err != nil && !errors.Is(err, view.ErrNoRoom) {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, screenTimeout)
	defer cancel()
	return till.Flush(ctx)
}
