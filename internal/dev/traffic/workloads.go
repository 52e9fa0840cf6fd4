package main

import (
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io/fs"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/view"
)

var (
	dayWorkloads     = []string{"sales", "groceries"}
	textWorkloads    = []string{"checkout", "clock", "scale"}
	graphicWorkloads = []string{"till", "status", "sprite"}
)

// readLines reads a file of one JSON value a line.
func readLines[T any](dir fs.FS, name string) ([]T, error) {
	f, err := dir.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var all []T
	for lines := json.NewDecoder(f); lines.More(); {
		var value T
		if err := lines.Decode(&value); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		all = append(all, value)
	}
	return all, nil
}

func readPNG(dir fs.FS, name string) (image.Image, error) {
	f, err := dir.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	img, err := png.Decode(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return img, nil
}

// event is one line of a day at the till.
type event struct {
	AfterMS int `json:"after_ms"`
	Screen  string

	Name, Amount, Detail, Total, Payload string
}

func (e event) parts(idle view.Part) view.Part {
	switch e.Screen {
	case "item":
		return view.Rows(view.Line(e.Name, e.Amount), view.Optional(view.Text(e.Detail)), view.Total("Total", e.Total))
	case "pay":
		return view.First(
			view.Beside(view.QR(e.Payload), view.Center("Scan to pay"), view.Total("", e.Total)),
			view.Rows(view.Center("Pay by card"), view.Total("Total", e.Total)))
	case "change":
		return view.Rows(view.Line("Cash", e.Amount), view.Total("Change", e.Total))
	}
	return idle
}

// readScreens reads one screen a line, each an array of full ASCII rows.
func readScreens(dir fs.FS, workload string, info vfd.Info) ([][]string, error) {
	name := fmt.Sprintf("%s-%dx%d.jsonl", workload, info.Cols, info.Rows)
	screens, err := readLines[[]string](dir, name)
	for _, rows := range screens {
		if len(rows) != 2 || len(rows[0]) != info.Cols || len(rows[1]) != info.Cols {
			return nil, fmt.Errorf("%s: %q is not two rows of %d bytes", name, rows, info.Cols)
		}
	}
	return screens, err
}

// readFrames reads a PNG of frames, one below the other.
func readFrames(dir fs.FS, workload string, info vfd.Info) ([]*image.Gray, error) {
	strip, err := readPNG(dir, fmt.Sprintf("%s-%dx%d.png", workload, info.Width, info.Height))
	if err != nil {
		return nil, err
	}
	var frames []*image.Gray
	for y := 0; y < strip.Bounds().Dy(); y += info.Height {
		frame := image.NewGray(image.Rect(0, 0, info.Width, info.Height))
		draw.Draw(frame, frame.Rect, strip, image.Pt(0, y), draw.Src)
		frames = append(frames, frame)
	}
	return frames, nil
}
