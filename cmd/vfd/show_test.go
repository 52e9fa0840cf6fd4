package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"image"
	"image/draw"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/view"
)

const (
	graphic   = "futaba1212:sim"
	oldTotal  = `[["total","Total","12,90 €"]]` + "\n"
	nextTotal = `[["total","Total","8.10"]]` + "\n"
)

func TestShowKeepsTheAmountWhole(t *testing.T) {
	const screen = `[["line","Crème brûlée","9,00 €"],["optional",["text","2 × 4,50"]],null,["total","Total","12,90 €"]]`
	for _, r := range []*invocation{run(t, "show", screen, "-d", "samsung16t2:sim"), pipe(t, screen, "-d", "samsung16t2:sim", "show")} {
		r.ends(0).glass().Expect(t, "Crème brû 9,00 €", "Total    12,90 €")
	}
}

// saveLogo writes a black rectangle on white paper.
func saveLogo(t *testing.T, name string, ink image.Rectangle) image.Image {
	logo := image.NewGray(image.Rect(0, 0, 64, 64))
	draw.Draw(logo, logo.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(logo, ink, image.Black, image.Point{}, draw.Src)
	var file bytes.Buffer
	must(t, png.Encode(&file, logo))
	must(t, os.WriteFile(name, file.Bytes(), 0o666))
	return logo
}

func dotsOf(t *testing.T, rows ...view.Part) []byte {
	d, glass, err := connect.OpenEmulated(graphic)
	must(t, err)
	defer d.Close()
	must(t, view.Show(d, rows...))
	return glass.Dots().Pix
}

// partsOfView names the functions of package view that return a Part, in lower case.
func partsOfView(t *testing.T) (names []string) {
	files, err := filepath.Glob("../../view/*.go")
	must(t, err)
	for _, file := range files {
		syntax, err := parser.ParseFile(token.NewFileSet(), file, nil, 0)
		must(t, err)
		for _, declaration := range syntax.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if ok && f.Recv == nil && f.Name.IsExported() && f.Type.Results != nil && fmt.Sprint(f.Type.Results.List[0].Type) == "Part" {
				names = append(names, strings.ToLower(f.Name.Name))
			}
		}
	}
	return names
}

func TestShowHasEveryPartOfView(t *testing.T) {
	help, names := run(t, "show", "-h").ends(0).stdout.String(), partsOfView(t)
	for _, name := range names {
		if name != "clockfunc" && !strings.Contains(help, fmt.Sprintf("  [%q, ", name)) {
			t.Errorf("show lacks the part %q: add a line to internal/jsonscreen/parts.go", name)
		}
	}
	if len(names) < 24 {
		t.Errorf("found only the parts %q", names)
	}
}

func TestShowDrawsWhatTheSameGoProgramDoes(t *testing.T) {
	logoFile := filepath.Join(t.TempDir(), "logo.png")
	logo := saveLogo(t, logoFile, image.Rect(8, 8, 40, 24))
	fonts, err := shaping.Open(hindiFont)
	must(t, err)
	a, b := view.Text("a"), view.Line("b", "1,00")
	fill := strings.NewReplacer("$long", strings.Repeat("long ", 20), "$a", `["text","a"]`, "$b", `["line","b","1,00"]`, "$logo", fmt.Sprintf("%q", logoFile), "$font", `"`+hindiFont+`"`)
	synctest.Test(t, func(t *testing.T) {
		for part, want := range map[string]view.Part{
			`["center","Hi"]`:                         view.Center("Hi"),
			`["Large","A 107"]`:                       view.Large("A 107"),
			`["total","Sum","8.10"]`:                  view.Total("Sum", "8.10"),
			`["bar",0.25]`:                            view.Bar(0.25),
			`["bar",1]`:                               view.Bar(1),
			`["clock","02.01. 15:04"]`:                view.Clock("02.01. 15:04"),
			`["qr","https:\/\/example.com"]`:          view.QR("https://example.com"),
			`["picture",$logo]`:                       view.Picture(logo),
			`["rows",$a,null,$b]`:                     view.Rows(a, b),
			`["beside",$a,$b,$b]`:                     view.Beside(a, b, b),
			`["beside",null,$b]`:                      view.Beside(nil, b),
			`["first",["qr",""],$b,$a]`:               b,
			`["rows",["optional",$b],$a,$a,$a,$a]`:    view.Rows(a, a, a, a),
			`["wrap","a\nb"]`:                         view.Wrap("a\nb"),
			`["columns",$a,$b]`:                       view.Columns(a, b),
			`["list",1,$a,$b]`:                        view.List(1, a, b),
			`["list",-1.0,$a,$b]`:                     view.List(-1, a, b),
			`["invert",$a,$b]`:                        view.Invert(a, b),
			`["righttoleft",$a,$b]`:                   view.RightToLeft(a, b),
			`["drift",$a,$b]`:                         view.Drift(a, b),
			`["first",["still",["text","$long"]],$b]`: b,
			`["blink",$a]`:                            view.Blink(a),
			`["cycle","3s",$b,$a]`:                    b,
			`["withfont",$font,["text","दूध"]]`:       view.WithFont(fonts, view.Text(milk)),
		} {
			glass := run(t, "-d", graphic, "show", "["+fill.Replace(part)+"]").ends(0).glass()
			if !bytes.Equal(glass.Dots().Pix, dotsOf(t, want)) {
				t.Errorf("%s shows %q", part, glass.Lines())
			}
		}
	})
}

func TestShowTakesFontsAndEncodings(t *testing.T) {
	args, screen := []string{"-d", graphic, "-font", hindiFont, "show"}, `[["text","\u0926\u0942\u0927"]]`
	for _, r := range []*invocation{run(t, append(args, screen)...), pipe(t, screen, args...)} {
		if glass := r.ends(0).glass(); !bytes.Equal(glass.Dots().Pix, inFont(t, milk, 0)) {
			t.Errorf("the glass shows %q", glass.Lines())
		}
	}
	const euro = "[[\"text\",\"K\xe4se \x80\"]]"
	pipe(t, euro, "-d", pole, "show", "-encoding", "windows-1252").ends(0).glass().Expect(t, "Käse €")
	run(t, "-d", pole, "show", euro).ends(exitFailure, "not UTF-8", "-encoding")
	var utf16 strings.Builder
	for _, char := range "\ufeff" + oldTotal + "\ufeff" + nextTotal + "\r\n \t\r\n" {
		utf16.Write([]byte{byte(char), byte(char >> 8)})
	}
	pipe(t, utf16.String(), "-d", pole, "show").ends(0).glass().Expect(t, "Total           8.10")
}

func nested(levels int) string {
	return "[" + strings.Repeat(`["rows",`, levels-1) + `["text","deep"]` + strings.Repeat("]", levels)
}

func TestABadLineIsReportedAndBlanksTheScreen(t *testing.T) {
	for bad, cause := range map[string]string{
		`[["total","Total",8.10]]`:             `["total", LABEL, AMOUNT]: argument 2 is the number 8.10, but must be a string`,
		`[["text","a"],["blink",["large",7]]]`: `part 2: ["large", TEXT]: argument 1 is the number 7`,
		`[["total",null,"1"]]`:                 "argument 1 is null, but must be a string",
		`[["total","8.10"]]`:                   "argument 2 is missing",
		`[["text","Total","8.10"]]`:            `the string "8.10" is one argument too many`,
		`[["bar","half"]]`:                     "must be a number",
		`[["bar",1e999]]`:                      "must be a number",
		`[["cycle",3,["text","a"]]]`:           `such as "3s"`,
		`[["picture","none.png"]]`:             "none.png",
		`[["picture","show.go"]]`:              "not a PNG",
		`[["withfont","show.go"]]`:             "show.go",
		`[["clock","%H:%M"]]`:                  `such as "15:04"`,
		`[["list",0.5]]`:                       "-1 for none",
		`[["list",1e30]]`:                      "the number 1e30",
		`[["list",0,"Tea"]]`:                   `the string "Tea" is not a part`,
		`[["clockfunc"]]`:                      `no part is called "clockfunc"`,
		`["text","Hi"]`:                        "brackets of its own",
		`[[]]`:                                 "is not a part",
		`[["rows",[["text","a"]]]]`:            "starts with its name",
		`{"1":["text","a"]}`:                   "the screen is an object",
		`null`:                                 "the screen is null",
		`[["text","é"],]`:                      "not JSON at character 15",
		`[["text","a"]`:                        "on one line",
		`[["text","a"]] [["text","b"]]`:        "not JSON at character 16",
		"[[\"text\",\"1 \x80\"]]":              "is not UTF-8",
		nested(101):                            "100 levels",
		strings.Repeat("[", 100_000):           "100 levels",
		strings.Repeat(" ", 1<<20) + "[]":      "1 MB",
	} {
		r := pipe(t, oldTotal+"\n"+bad+"\n", "-d", pole, "show").ends(exitFailure, "vfd: line 3", cause)
		r.glass().Expect(t)
		if said := r.stderr.String(); strings.Count(said, "\n") != 1 || len(said) > 250 {
			t.Errorf("%.40s is not one short error: %s", bad, said)
		}
	}
	pipe(t, "oops\n"+nextTotal, "-d", pole, "show").ends(exitFailure, "line 1").glass().Expect(t, "Total           8.10")
	pipe(t, nested(100), "-d", pole, "show").ends(0).glass().Expect(t, "deep")
	pipe(t, oldTotal+"[]", "-d", pole, "show").ends(0).glass().Expect(t)
}

func TestABadArgumentSaysIfTheScreenWasNotBlanked(t *testing.T) {
	run(t, "-d", absent(t, "samsung20l2"), "show", "oops").ends(exitFailure, "not JSON", "unplugged")
}

func TestWhatDoesNotFitIsReportedAndTheRestShown(t *testing.T) {
	const screen = `[["text","a"],["text","b"],["total","Total","8.10"]]`
	pipe(t, oldTotal+screen, "-d", pole, "show").ends(exitFailure, "line 2", "no room").glass().Expect(t, "a", "Total           8.10")
	run(t, "-d", pole, "show", screen).ends(exitFailure, "no room").glass().Expect(t, "a", "Total           8.10")
}

func TestScreensMoveWhileTheInputLasts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stdin, till := io.Pipe()
		defer till.Close()
		r := start(t, stdin, nil, "-d", pole, "show")
		io.WriteString(till, `[["cycle","3s",["text","Open"],["text","Ouvert"]]]`+"\r")
		time.Sleep(4 * time.Second)
		r.glass().Expect(t, "Ouvert")

		io.WriteString(till, oldTotal)
		time.Sleep(time.Second)
		r.glass().PowerCycle()
		time.Sleep(10 * time.Second)
		r.glass().Expect(t, "Total        12,90 €")

		io.WriteString(till, strings.Repeat("x", 1<<20+1)) // and no end
		time.Sleep(time.Second)
		r.glass().Expect(t)
		contains(t, r.stderr.String(), "line 3 is over the limit")

		io.WriteString(till, "xxx\n"+nextTotal)
		time.Sleep(time.Second)
		r.interrupt()
		r.ends(exitFailure, "line 3").glass().Expect(t, "Total           8.10")
	})
}

func TestAPictureIsReadAgainWhenItsFileChanges(t *testing.T) {
	name := filepath.Join(t.TempDir(), "offer.png")
	synctest.Test(t, func(t *testing.T) {
		stdin, till := io.Pipe()
		r := start(t, stdin, nil, "-d", graphic, "show")
		for i := range 3 {
			offer := saveLogo(t, name, image.Rect(8, 8, 20+12*i, 24))
			must(t, os.Chtimes(name, time.Now(), time.Now()))
			fmt.Fprintf(till, "[[\"picture\",%q]]\n", name)
			time.Sleep(5 * time.Second)
			if !bytes.Equal(r.glass().Dots().Pix, dotsOf(t, view.Picture(offer))) {
				t.Errorf("picture %d is not shown", i)
			}
		}
		till.Close()
		r.ends(0)
	})
}
