package main

import (
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io/fs"

	"github.com/vfd/vfd"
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
