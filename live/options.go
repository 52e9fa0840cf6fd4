package live

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/vfd/vfd"
)

// Options tunes a [Display]. The zero value of each field is its default.
type Options struct {
	// Info describes the module until it is first opened, so that a program can
	// lay out text, and have positions checked, while the module is absent.
	// What the module itself reports replaces it.
	Info vfd.Info

	// OnStatus is told when the module comes online, when it goes offline, and
	// when the cause changes. Calls come in order, one at a time, on a goroutine
	// of their own. It may be slow; if it falls far behind, it misses the oldest
	// changes. It may call any method of the Display, but the first call can come
	// before New has returned, so it must wait until the program has stored that.
	OnStatus func(Status)

	// RefreshEvery is the time from the end of one refresh to the next, and so
	// about the longest that a screen stays wrong after noise or a power cut.
	// The default is 5 s. A negative value turns the timer off.
	RefreshEvery time.Duration

	// CloseTimeout is how long Close tries to send the last screen. The default is 3 s.
	CloseTimeout time.Duration

	// MarqueeStep is the time in which a marquee moves one cell. The default is 250 ms.
	MarqueeStep time.Duration

	// DimAfter, IdleAfter and DarkAfter guard against burn-in. Each is the quiet
	// time after which the tube is dimmed, shows IdleScreen, or goes dark; 0 is
	// never. Quiet time counts from New, from the last call that sets text, dots
	// or brightness (even to what they were), or from the end of a message.
	// Refreshes and the steps of a marquee do not interrupt it.
	DimAfter, IdleAfter, DarkAfter time.Duration

	// DimPercent is the brightness after DimAfter, unless the display is dimmer
	// already. The default is 25.
	DimPercent int

	// IdleScreen is shown after IdleAfter, one string a row. With none, the
	// screen is blank.
	IdleScreen []string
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
	if len(r.IdleScreen) > 0 && r.IdleAfter == 0 {
		return r, fmt.Errorf("live: option IdleAfter is 0, so IdleScreen would never show: %w; give the quiet time", vfd.ErrRange)
	}
	if r.Info != (vfd.Info{}) {
		if err := checkInfo(r.Info); err != nil {
			return r, fmt.Errorf("live: option Info: %w", err)
		}
	}
	r.RefreshEvery = cmp.Or(r.RefreshEvery, 5*time.Second)
	r.CloseTimeout = cmp.Or(r.CloseTimeout, 3*time.Second)
	r.MarqueeStep = cmp.Or(r.MarqueeStep, 250*time.Millisecond)
	r.DimPercent = cmp.Or(r.DimPercent, 25)
	r.IdleScreen = slices.Clone(r.IdleScreen)
	return r, nil
}

func checkPercent(what string, percent int) error {
	if percent < 0 || percent > 100 {
		return fmt.Errorf("live: %s is %d: %w; give 0 to 100", what, percent, vfd.ErrRange)
	}
	return nil
}

// checkInfo refuses a geometry that no module has.
func checkInfo(i vfd.Info) error {
	const maxCells, maxDots = 1024, 4096
	if i.Cols < 1 || i.Rows < 1 || i.Cols > maxCells || i.Rows > maxCells {
		return fmt.Errorf("a grid of %d×%d cells is %w; give Cols and Rows of 1 to %d", i.Cols, i.Rows, vfd.ErrRange, maxCells)
	}
	if i.Width == 0 && i.Height == 0 {
		return nil
	}
	if i.CellWidth < 1 || i.CellHeight < 1 || i.Width > maxDots || i.Height > maxDots ||
		i.CellWidth > i.Width/i.Cols || i.CellHeight > i.Height/i.Rows {
		return fmt.Errorf("%d×%d cells of %d×%d dots on a screen of %d×%d is %w; give a CellWidth and CellHeight that fit, on at most %d dots a side",
			i.Cols, i.Rows, i.CellWidth, i.CellHeight, i.Width, i.Height, vfd.ErrRange, maxDots)
	}
	return nil
}
