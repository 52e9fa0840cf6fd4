package main

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
	"golang.org/x/image/draw"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/vfdtest"
)

const asProgram = "VFD_TEST_AS_PROGRAM"

// TestMain lets a test start this binary as the tool itself.
func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// invocation is a run of the tool inside the test.
type invocation struct {
	t              *testing.T
	args           []string
	tool           tool
	stdout, stderr output
	interrupt      context.CancelFunc
	code           chan int
}

func start(t *testing.T, stdin io.Reader, env map[string]string, args ...string) *invocation {
	ctx, cancel := context.WithCancel(t.Context())
	r := &invocation{t: t, args: args, interrupt: cancel, code: make(chan int, 1)}
	r.tool = tool{stdin: stdin, stdout: &r.stdout, stderr: &r.stderr, getenv: func(name string) string { return env[name] }}
	go func() { r.code <- r.tool.main(ctx, args) }()
	return r
}

// ends waits for the exit code, and for standard error to have each of the words, or else nothing.
func (r *invocation) ends(code int, words ...string) *invocation {
	r.t.Helper()
	if got := <-r.code; got != code {
		r.t.Fatalf("vfd %q: exit code %d, want %d; stderr: %s", r.args, got, code, &r.stderr)
	}
	if len(words) == 0 && r.stderr.String() != "" {
		r.t.Errorf("vfd %q: stderr: %s", r.args, &r.stderr)
	}
	contains(r.t, r.stderr.String(), words...)
	return r
}

func (r *invocation) glass() *vfdtest.Emulator { return r.tool.view.Glass() }

func run(t *testing.T, args ...string) *invocation { return pipe(t, "", args...) }

func pipe(t *testing.T, stdin string, args ...string) *invocation {
	return start(t, strings.NewReader(stdin), nil, args...)
}

func contains(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%q is not in:\n%s", word, text)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// absent is the address of a serial port that does not exist.
func absent(t *testing.T, model string) string {
	return model + ":uart:" + filepath.Join(t.TempDir(), "unplugged")
}

const pole = "samsung20l2:sim"

func TestHelp(t *testing.T) {
	general := run(t, "-h").ends(0).stdout.String()
	if got := run(t, "help").ends(0).stdout.String(); got != general {
		t.Errorf("help differs from -h:\n%s", got)
	}
	for _, c := range commands() {
		contains(t, general, "\n  "+c.name+" ")
		help := run(t, c.name, "--help").ends(0).stdout.String()
		contains(t, help, "Usage: vfd [-d ADDRESS] "+c.name)
		contains(t, run(t, "help", c.name).ends(0).stdout.String(), help)
		for line := range strings.Lines(general + help) {
			if layout.Width(strings.TrimSuffix(line, "\n")) > 80 {
				t.Errorf("this line of help wraps: %s", line)
			}
		}
	}
}

func TestWrongCommandLines(t *testing.T) {
	for line, want := range map[string]string{
		"":                                    "give a command: demo, list",
		"txt":                                 "text, marquee",
		"samsung20l2:sim clear":               "put -d before",
		"-x clear":                            "no flag -x",
		"-d":                                  "-d needs a value",
		"clear":                               "VFD_DISPLAY",
		"-d pole:sim clear":                   "samsung20l2 (20L203DA12)",
		"-d pole:sim text":                    "samsung20l2 (20L203DA12)",
		"-d pole:sim selftest":                "samsung20l2 (20L203DA12)",
		"-d samsung20l2:sim clear now":        "takes no arguments",
		"-d samsung20l2:sim brightness":       "0 to 100",
		"-d samsung20l2:sim brightness -5":    "cannot be `-5`",
		"-d samsung20l2:sim brightness 101":   "cannot be `101`",
		"-d samsung20l2:sim text -encoding x": "windows-1252",
		"-d samsung20l2:sim text -encoding=gbk a": "for standard input",
		"-d samsung20l2:sim marquee":              "give the text",
		"-d samsung20l2:sim marquee a b c":        "put quotes",
		"-d samsung20l2:sim marquee -for 5 a":     "with its unit",
		"-d futaba1212:sim image":                 "one picture",
		"-d futaba1212:sim image a.png -dithr":    "-dither",
		"-d futaba1212:sim flash":                 "picture files",
		"-d futaba1212:sim flash -sector 5 a.png": "1, 2, 3 or 4",
		"-d futaba1202:sim flash -sector 1 a.png": "no sectors",
		"-d futaba1212:sim flash -show logo":      "1:0:256x64",
		"-d futaba1212:sim flash -show 1:0:8x8 a": "takes no file",
		"-d futaba1212:hid:none -png a.png clear": "-png needs an emulator",
		"-png a.png list":                         "leave out -png",
		"sim":                                     "cd5220, escpos, futaba1212, logic, samsung160s, samsung20l2",
		"sim futaba1202":                          "not a model with a UART",
	} {
		if r := run(t, strings.Fields(line)...).ends(exitUsage, want, `-h" for help`); r.stdout.String() != "" {
			t.Errorf("vfd %s printed %q", line, &r.stdout)
		}
	}
}

func TestMissingDisplayIsAFailure(t *testing.T) {
	for _, command := range []string{"clear", "demo", "brightness 50", "text Hello", "selftest"} {
		run(t, append([]string{"-d", absent(t, "samsung20l2")}, strings.Fields(command)...)...).ends(exitFailure, "unplugged", "not found")
	}
}

func TestAddressFromTheEnvironment(t *testing.T) {
	env := map[string]string{"VFD_DISPLAY": "samsung16t2:sim"}
	contains(t, start(t, nil, env, "text", "Hi").ends(0).stdout.String(), "│Hi              │")
	contains(t, start(t, nil, env, "text", "-d", pole, "Hi").ends(0).stdout.String(), "│Hi                  │")
}

func TestBrightnessOnAnEmulator(t *testing.T) {
	contains(t, run(t, "-d", pole, "brightness", "60%").ends(0).stdout.String(), "60 %")
	contains(t, run(t, "-d", pole, "brightness", "0").ends(0).stdout.String(), "dark")
}

func TestPNGIsTheGlass(t *testing.T) {
	name := filepath.Join(t.TempDir(), "glass.png")
	r := run(t, "-png", name, "-d", pole, "text", "Total").ends(0)
	got, err := os.ReadFile(name)
	must(t, err)
	var want bytes.Buffer
	must(t, png.Encode(&want, r.glass().Image()))
	if !r.glass().Shows("Total") || !bytes.Equal(got, want.Bytes()) {
		t.Error("the file is not the picture of the last screen")
	}
	run(t, "-png", filepath.Join(name, "a.png"), "-d", pole, "clear").ends(exitFailure, "saving the screen", "a.png")
}

func TestDemo(t *testing.T) {
	r := run(t, "demo").ends(0)
	contains(t, r.stdout.String(), "│Crème brûlée  4,50 €│\n│Total         9,30 €│", "│   Card declined    │", "│Change        7,10 €│")
	r.glass().Expect(t, "     Thank you!", "Total        12,90 €")
	if strings.Contains(r.stdout.String(), "\x1b") {
		t.Error("piped output has escape sequences")
	}
	contains(t, run(t, "-d", "samsung16t2:sim", "demo").ends(0).stdout.String(), "Thank you!")
	run(t, "-d", "samsung16t2:sim?rows=1", "demo").ends(0).glass().Expect(t, "Total    12,90 €")
}

func TestDemoPlaysOnTheWorstModules(t *testing.T) {
	for _, model := range vfdtest.Models() {
		t.Run(model, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				usual := run(t, "-d", model+":sim", "demo").ends(0)
				worst := run(t, "-d", model+":sim?glass=worst", "demo").ends(0)
				worst.glass().Expect(t, usual.glass().Lines()...)
				screens := worst.stdout.String()
				for _, text := range []string{"4,50", "9,30", "Card declined", "7,10", "12,90"} {
					if got, want := strings.Count(screens, text), strings.Count(usual.stdout.String(), text); got != want || got == 0 {
						t.Errorf("%q shows %d times, and %d on the usual module:\n%s", text, got, want, screens)
					}
				}
			})
		})
	}
}

func TestQR(t *testing.T) {
	for _, model := range []string{"samsung160s", "futaba1202", "futaba1212"} {
		glass := run(t, "-d", model+":sim", "qr", "https://example.com/p/4711", "Scan to pay", "-5,00 €").ends(0).glass()
		dots := glass.Dots()
		photo := image.NewGray(image.Rectangle{Max: dots.Rect.Max.Mul(4)})
		draw.NearestNeighbor.Scale(photo, photo.Rect, dots, dots.Rect, draw.Src, nil)
		bitmap, err := gozxing.NewBinaryBitmapFromImage(photo)
		must(t, err)
		code, err := qrcode.NewQRCodeReader().Decode(bitmap, nil)
		must(t, err)
		contains(t, code.GetText()+strings.Join(glass.Lines(), ""), "https://example.com/p/4711", "Scan to pay", "-5,00 €")
	}
	run(t, "-d", "samsung160s:sim", "qr", strings.Repeat("x", 54), "Pay").ends(exitFailure, "54 bytes", "160×32")
	run(t, "-d", pole, "qr", "x", "Pay").ends(exitFailure, "needs a graphic module").glass().Expect(t, "        Pay")
	run(t, "-d", pole, "qr").ends(exitUsage, "give the payload")
}

func TestDemoHasALargeTotalOnGraphicModules(t *testing.T) {
	for address, least := range map[string]int{
		"samsung160s:sim": 14, "samsung160s:sim?font=11x16": 10, "futaba1202:sim": 20,
		"futaba1202:sim?font=6x8": 20, "futaba1212:sim": 28, "futaba1212:sim?font=16x32": 20,
	} {
		info, err := connect.Info(address)
		must(t, err)
		dots := run(t, "-d", address, "demo").ends(0).glass().Dots()
		if got := litBox(dots, image.Rect(info.Width/2, info.CellHeight, info.Width, info.Height)).Dy(); got < least {
			t.Errorf("%s: the total is %d dots high, want at least %d", address, got, least)
		}
	}
}

// litBox is the least rectangle around the lit dots within r.
func litBox(dots *image.Gray, r image.Rectangle) (box image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if dots.GrayAt(x, y).Y != 0 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestMarquee(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		r := run(t, "-d", pole, "marquee", "-step=1s", "-for", "9.5s", "-50% on all cakes until six", "Total").ends(0)
		contains(t, r.stdout.String(), "│50% on all cakes unt│\n│Total ", "│ on all cakes until │")
		r.glass().Expect(t, "-50% on all cakes un", "Total")
		if took := time.Since(began); took != 9500*time.Millisecond {
			t.Errorf("it took %v", took)
		}

		r = run(t, "-d", pole, "marquee", "Open")
		time.Sleep(time.Minute)
		r.interrupt()
		r.ends(0).glass().Expect(t, "Open")
	})
}

func TestSelftestIsWiredIn(t *testing.T) {
	contains(t, pipe(t, strings.Repeat("y\n", 100), "-d", pole, "selftest").ends(0).stdout.String(), "│████████████████████│", "passed")
	pipe(t, "n\nq\n", "-d", pole, "selftest").ends(exitFailure, "failed")
}

func TestListIsReadyToPaste(t *testing.T) {
	r := run(t, "-h").ends(0)
	found := []connect.Found{{Address: "futaba1202:hid:1-2?pid=0x1234", Description: "USB"}, {Address: "samsung20l2:uart:COM3", Description: "serial"}}
	must(t, r.tool.printFound(found, errors.ErrUnsupported))
	contains(t, r.stdout.String(), "\"futaba1202:hid:1-2?pid=0x1234\"  USB\n", "\nsamsung20l2:uart:COM3            serial\n")
	must(t, r.tool.printFound(nil, nil))
	contains(t, r.stderr.String(), "unsupported", "found no serial port")
}
