package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/vfd/vfd/cmd/vfd/internal/glassview"
)

// progressBar redraws one line on a terminal. Elsewhere it adds a line for each quarter.
type progressBar struct {
	w       io.Writer
	inPlace bool
	percent int // as last drawn, or -1
}

func newProgressBar(w io.Writer) *progressBar {
	return &progressBar{w: w, inPlace: glassview.Terminal(w) != nil, percent: -1}
}

func (b *progressBar) set(done float64) {
	const width = 40
	percent, format := min(max(int(done*100), 0), 100), "\rStoring [%-*s] %3d%%"
	if !b.inPlace {
		percent, format = percent/25*25, format[1:]+"\n"
	}
	if percent > b.percent {
		b.percent = percent
		fmt.Fprintf(b.w, format, width, strings.Repeat("#", percent*width/100), percent)
	}
}

func (b *progressBar) end() {
	if b.inPlace && b.percent >= 0 {
		fmt.Fprintln(b.w)
	}
}
