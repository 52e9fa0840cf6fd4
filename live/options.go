package live

import (
	"cmp"
	"fmt"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/view"
)

// longestStep keeps a round of scrolling within a time.Duration.
const longestStep = 24 * time.Hour

// Options tunes a [Display]. The zero value of each field is its default.
type Options struct {
	// Info describes the module until it is first opened, so that a program can
	// lay out text, and have positions checked, while the module is absent.
	// What the module itself reports replaces it.
	Info vfd.Info

	// OnStatus is told when the module comes online, when it goes offline, and when
	// the cause or [Status.Panic] changes. Calls come in order, one at a time, on a
	// goroutine of their own. It may be slow; if it falls far behind, it misses the
	// oldest changes. It may call any method of the Display, but the first call can
	// come before New has returned, so it must wait until the program has stored that.
	OnStatus func(Status)

	// RefreshEvery is the time from one refresh to the next, and so about the
	// longest that a screen stays wrong after a power cut. A refresh holds no update
	// back by more than a tenth of a second, unless a wrapper lacks Unwrap (see
	// [vfd.Display]). The default is 5 s. A negative value turns the timer off.
	RefreshEvery time.Duration

	// CloseTimeout is how long Close tries to send the last screen. The default is 3 s.
	CloseTimeout time.Duration

	// MarqueeStep is the time in which scrolling text moves one cell. The default is 250 ms.
	MarqueeStep time.Duration

	// DimAfter, IdleAfter and DarkAfter guard against burn-in. Each is the quiet
	// time after which the tube is dimmed, shows the idle screen, or goes dark; 0 is
	// never. Quiet time counts from New, from the last call that sets text, dots
	// or brightness (even to what they were), or from the end of a message.
	// Refreshes and motion, such as scrolling or a clock, do not interrupt it.
	DimAfter, IdleAfter, DarkAfter time.Duration

	// DimPercent is the brightness after DimAfter, unless the display is dimmer
	// already. The default is 25.
	DimPercent int

	// IdleScreen is Idle as plain text, one string a row. Give at most one of the two.
	IdleScreen []string

	// Idle is shown after IdleAfter, as far as it fits. With no idle screen the
	// display goes blank.
	Idle view.Part

	// Setup is called with the driver after each opening and before the screen is
	// painted, to define glyphs or light annunciators. If it fails, the module
	// counts as offline and is opened again. It runs on the Display's goroutine,
	// and must not call Flush, Do or Close.
	Setup func(vfd.Display) error
}

// resolve returns a checked copy of o with the defaults filled in.
func (o *Options) resolve() (Options, error) {
	var r Options
	if o != nil {
		r = *o
	}
	for _, field := range []struct {
		name  string
		value time.Duration
	}{
		{"CloseTimeout", r.CloseTimeout}, {"MarqueeStep", r.MarqueeStep},
		{"DimAfter", r.DimAfter}, {"IdleAfter", r.IdleAfter}, {"DarkAfter", r.DarkAfter},
	} {
		if field.value < 0 {
			return r, fmt.Errorf("live: option %s is %v: %w; give a positive time, or 0 for the default", field.name, field.value, vfd.ErrRange)
		}
	}
	if err := checkPercent("option DimPercent", r.DimPercent); err != nil {
		return r, err
	}
	if len(r.IdleScreen) > 0 && r.Idle != nil {
		return r, fmt.Errorf("live: options Idle and IdleScreen are both set: %w; give one of them", vfd.ErrRange)
	}
	if (len(r.IdleScreen) > 0 || r.Idle != nil) && r.IdleAfter == 0 {
		return r, fmt.Errorf("live: option IdleAfter is 0, so the idle screen would never show: %w; give the quiet time", vfd.ErrRange)
	}
	r.RefreshEvery = cmp.Or(r.RefreshEvery, 5*time.Second)
	r.CloseTimeout = cmp.Or(r.CloseTimeout, 3*time.Second)
	r.MarqueeStep = min(cmp.Or(r.MarqueeStep, 250*time.Millisecond), longestStep)
	r.DimPercent = cmp.Or(r.DimPercent, 25)
	return r, nil
}

func checkPercent(what string, percent int) error {
	if percent < 0 || percent > 100 {
		return fmt.Errorf("live: %s is %d: %w; give 0 to 100", what, percent, vfd.ErrRange)
	}
	return nil
}
