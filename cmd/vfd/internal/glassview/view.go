// Package glassview draws an emulator's glass on the tool's output: as a lit
// dot matrix on a terminal, and as plain text anywhere else.
package glassview

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
)

const watchInterval = 40 * time.Millisecond

// View owns an output on which a picture may be redrawn in place, so all else
// that is printed meanwhile has to go through [View.Print]. It is safe for
// concurrent use.
type View struct {
	out      io.Writer
	terminal *os.File // nil unless out takes escape sequences
	color    bool

	mu       sync.Mutex
	glass    *vfdtest.Emulator
	info     vfd.Info
	inPlace  bool
	dotsOnly bool
	shown    string // the last picture, if it is still to be seen
}

// New returns a View with no glass, which draws nothing. getenv is asked for TERM and NO_COLOR.
func New(out io.Writer, getenv func(string) string) *View {
	v := &View{out: out}
	if f := Terminal(out); f != nil && getenv("TERM") != "dumb" && enableEscapes(f) {
		v.terminal, v.inPlace, v.color = f, true, getenv("NO_COLOR") == ""
	}
	return v
}

// Terminal returns stream as a file if it is a terminal, and otherwise nil.
func Terminal[Stream any](stream Stream) *os.File {
	if f, ok := any(stream).(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

// Attach sets the glass to draw, which may be nil.
func (v *View) Attach(glass *vfdtest.Emulator, info vfd.Info) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.glass, v.info = glass, info
}

// Glass returns what was attached last.
func (v *View) Glass() *vfdtest.Emulator {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.glass
}

// Animated reports whether each picture replaces the last.
func (v *View) Animated() bool {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.inPlace
}

// Scroll puts each picture below the last, for when typing moves the cursor.
func (v *View) Scroll() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.inPlace = false
}

// ShowDots keeps plain output from reading a picture as text.
func (v *View) ShowDots() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.dotsOnly = true
}

// Draw draws the glass, unless it looks as it did last time.
func (v *View) Draw() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.show(v.picture())
}

// DrawAgain draws the glass below all earlier output, changed or not.
func (v *View) DrawAgain() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.shown = ""
	v.show(v.picture())
}

// Print writes text to w, which may share the terminal. A picture that is
// drawn in place makes way, and returns below the text at the next drawing.
func (v *View) Print(w io.Writer, text string) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.inPlace && v.shown != "" {
		fmt.Fprint(v.out, v.toTop(), "\x1b[J")
		v.shown = ""
	}
	fmt.Fprint(w, text)
}

// Watch draws the glass whenever it changes, until stop is called. Where
// pictures pile up, it leaves out the first and those caught half drawn.
func (v *View) Watch() (stop func()) {
	v.mu.Lock()
	first := v.picture()
	v.mu.Unlock()
	done := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		tick := time.NewTicker(watchInterval)
		defer tick.Stop()
		for previous := first; ; {
			select {
			case <-done:
				return
			case <-tick.C:
			}
			v.mu.Lock()
			now := v.picture()
			if v.inPlace || now == previous && (now != first || v.shown != "") {
				v.show(now)
			}
			v.mu.Unlock()
			previous = now
		}
	})
	return func() {
		close(done)
		watcher.Wait()
	}
}

func (v *View) show(picture string) {
	switch {
	case picture == v.shown:
		return
	case v.inPlace && v.shown != "":
		// Each line is erased only past its end, so nothing flickers.
		fmt.Fprint(v.out, v.toTop()+strings.ReplaceAll(picture, "\n", "\x1b[K\n")+"\x1b[J")
	case v.color && v.shown != "":
		fmt.Fprint(v.out, "\n"+picture)
	default:
		fmt.Fprint(v.out, picture)
	}
	v.shown = picture
}

func (v *View) toTop() string { return fmt.Sprintf("\r\x1b[%dA", strings.Count(v.shown, "\n")) }

// picture is the glass as lines that each end in a newline.
func (v *View) picture() string {
	if v.glass == nil {
		return ""
	}
	if v.terminal == nil {
		return v.render(0)
	}
	columns, rows, err := term.GetSize(int(v.terminal.Fd()))
	if err != nil || columns == 0 || rows == 0 {
		columns, rows = 80, 24
	}
	// A picture that wraps or scrolls cannot be drawn over. One column stays
	// free, because erasing from the last would take its character too.
	const narrowest = 16
	for columns = max(columns-1, narrowest); ; columns = columns * 3 / 4 {
		if picture := v.render(columns); strings.Count(picture, "\n") < rows || columns <= narrowest {
			return picture
		}
	}
}

func (v *View) render(columns int) string {
	if !v.color {
		return plain(v.glass, v.info, v.dotsOnly, columns)
	}
	var b bytes.Buffer
	_ = v.glass.Render(&b, columns) // a Buffer takes everything
	return b.String()
}
