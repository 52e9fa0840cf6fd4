package jsonscreen

import (
	"fmt"
	"strings"

	"github.com/vfd/vfd/view"
)

// A kind is one function of package view. Its build takes the arguments in the
// order in which its calls are written.
type kind struct {
	name, arguments string
	build           func(a *arguments) view.Part
}

// kinds has a line for each part of package view but ClockFunc, which takes code.
var kinds = []kind{
	{"text", "TEXT", func(a *arguments) view.Part { return view.Text(a.text()) }},
	{"center", "TEXT", func(a *arguments) view.Part { return view.Center(a.text()) }},
	{"large", "TEXT", func(a *arguments) view.Part { return view.Large(a.text()) }},
	{"wrap", "TEXT", func(a *arguments) view.Part { return view.Wrap(a.text()) }},
	{"line", "NAME, AMOUNT", func(a *arguments) view.Part { return view.Line(a.text(), a.text()) }},
	{"total", "LABEL, AMOUNT", func(a *arguments) view.Part { return view.Total(a.text(), a.text()) }},
	{"bar", "FRACTION", func(a *arguments) view.Part { return view.Bar(a.number()) }},
	{"clock", "FORMAT", func(a *arguments) view.Part { return view.Clock(a.timeFormat()) }},
	{"qr", "PAYLOAD", func(a *arguments) view.Part { return view.QR(a.text()) }},
	{"picture", "FILE", func(a *arguments) view.Part { return a.picture() }},
	{"rows", "PART...", func(a *arguments) view.Part { return view.Rows(a.parts()...) }},
	{"columns", "PART...", func(a *arguments) view.Part { return view.Columns(a.parts()...) }},
	{"list", "SELECTED, PART...", func(a *arguments) view.Part { return view.List(a.index(), a.parts()...) }},
	{"beside", "PART, PART...", func(a *arguments) view.Part { return view.Beside(a.part(), a.parts()...) }},
	{"first", "PART...", func(a *arguments) view.Part { return view.First(a.parts()...) }},
	{"optional", "PART", func(a *arguments) view.Part { return view.Optional(a.part()) }},
	{"still", "PART...", func(a *arguments) view.Part { return view.Still(a.parts()...) }},
	{"invert", "PART...", func(a *arguments) view.Part { return view.Invert(a.parts()...) }},
	{"righttoleft", "PART...", func(a *arguments) view.Part { return view.RightToLeft(a.parts()...) }},
	{"drift", "PART...", func(a *arguments) view.Part { return view.Drift(a.parts()...) }},
	{"blink", "PART", func(a *arguments) view.Part { return view.Blink(a.part()) }},
	{"cycle", "TIME, PART...", func(a *arguments) view.Part { return view.Cycle(a.duration(), a.parts()...) }},
	{"withfont", "FILE, PART...", func(a *arguments) view.Part { return view.WithFont(a.font(), a.parts()...) }},
}

func (k kind) String() string { return fmt.Sprintf("[%q, %s]", k.name, k.arguments) }

// Forms shows how each part is written, two on a line.
func Forms() string {
	var forms strings.Builder
	for i, k := range kinds {
		if i%2 == 0 {
			fmt.Fprintf(&forms, "\n  %-36v", k)
		} else {
			forms.WriteString(k.String())
		}
	}
	return strings.TrimRight(forms.String(), " ")
}
