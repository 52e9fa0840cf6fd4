package glassview_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/cmd/vfd/internal/glassview"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
)

// onTerminal returns what a terminal of that size gets while use runs.
func onTerminal(t *testing.T, address string, size pty.Winsize, noColor string, use func(*glassview.View, vfd.Display, io.Writer)) string {
	d, glass, err := connect.OpenEmulated(address)
	if err != nil {
		t.Fatal(err)
	}
	far, near, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer far.Close()
	pty.Setsize(far, &size)
	view := glassview.New(near, func(name string) string { return map[string]string{"NO_COLOR": noColor}[name] })
	view.Attach(glass, d.Info())
	go func() {
		defer near.Close()
		use(view, d, near)
	}()
	out, _ := io.ReadAll(far) // it ends in EIO
	return strings.ReplaceAll(string(out), "\r\n", "\n")
}

func TestRedrawInPlace(t *testing.T) {
	got := onTerminal(t, "samsung16t2:sim?rows=1", pty.Winsize{Cols: 80, Rows: 24}, "1", func(v *glassview.View, d vfd.Display, w io.Writer) {
		d.Show("a")
		v.Draw()
		v.Draw()
		d.Show("b")
		v.Draw()
		v.Print(w, "note\n")
		v.Draw()
	})
	frames := strings.Split(got, "\r\x1b[4A")
	if len(frames) != 3 || strings.Count(frames[0], "\n") != 4 || !strings.Contains(frames[0], "│a ") ||
		!strings.Contains(frames[1], "│b ") || !strings.HasPrefix(frames[2], "\x1b[Jnote\n┌") {
		t.Errorf("got %q", frames)
	}
}

func TestThePictureFitsTheTerminal(t *testing.T) {
	for _, noColor := range []string{"", "1"} {
		for _, size := range []pty.Winsize{{Cols: 80, Rows: 24}, {Cols: 300, Rows: 20}, {Cols: 40, Rows: 10}} {
			got := onTerminal(t, "futaba1212:sim", size, noColor, func(v *glassview.View, _ vfd.Display, _ io.Writer) {
				v.ShowDots()
				v.Draw()
			})
			lines := strings.Split(regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(got, ""), "\n")
			if width := layout.Width(lines[0]); width < 20 || width >= int(size.Cols) || len(lines) > int(size.Rows) {
				t.Errorf("%d×%d on a terminal of %d×%d", width, len(lines), size.Cols, size.Rows)
			}
		}
	}
}
