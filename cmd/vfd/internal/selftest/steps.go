package selftest

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/layout"
	"github.com/vfd/vfd/view"
)

const theseCharacters = "these characters, if not in quite these shapes:"

// step tests one thing.
type step struct {
	title  string   // no two steps have the same
	advice []string // what a wrong picture means

	// One of these three decides it.
	scenes []scene                                                 // must all look right
	trials []trial                                                 // the first that looks right counts
	find   func(*tester, context.Context) (passed bool, err error) // for what takes more than yes or no

	doubt     string   // why there are trials
	otherwise *finding // if no trial looks right; nil makes that a failure

	essential  bool   // later steps say nothing if this one fails
	doubtsMake bool   // a pole display that fails it may be another than the address says
	leftOut    string // why, if the step is not to be taken
	undo       action // takes back what Show would not
}

// scene is one screen and its description. It counts on no scene before it.
type scene struct {
	// One of these three makes the screen.
	draw  action
	probe *probe      // with no driver
	till  []view.Part // one screen after the other, under live

	looks  string   // follows "You should see"
	lines  []string // the text on the screen, if that is the point
	quoted bool     // lines are to be those of the till's last screen
	watch  bool     // the person watches it through timed refreshes
	// lead is how long a moving screen takes to be worth an emulator's still picture.
	lead time.Duration
}

// then adds an action to a scene's drawing.
func (v scene) then(next action) scene {
	first := v.draw
	v.draw = func(d vfd.Display) error { return cmp.Or(first(d), next(d)) }
	return v
}

// drawnBy replaces a scene's drawing.
func (v scene) drawnBy(draw action) scene {
	v.draw = draw
	return v
}

type action func(vfd.Display) error

// on makes an action of one that needs a model's own methods.
func on[D vfd.Display](f func(D) error) action {
	return func(d vfd.Display) error {
		device, ok := d.(D)
		if !ok {
			return fmt.Errorf("%w: the step is for a %T, not a %T", vfd.ErrUnsupported, device, d)
		}
		return f(device)
	}
}

// stepsFor settles the open points straight after the first text, which needs
// none of them, so that all the other steps run with the right options.
func stepsFor(a address) []step {
	info := a.info()
	m := models[info.Model]
	var graphic []step
	if info.Width > 0 {
		graphic = append(graphicTillSteps(a), edges(info, a))
	}
	return slices.Concat(
		[]step{firstText(info, a)},
		m.points(info, a),
		graphic,
		[]step{allDots(info, m), everyRow(info, a), brightness(info, m)},
		m.own(info, a),
		lastTillSteps(a, lostBytesAdvice(a)),
	)
}

// textScene shows lines with Show.
func textScene(info vfd.Info, looks string, lines ...string) scene {
	rows := make([]string, info.Rows)
	copy(rows, lines)
	for i, row := range rows {
		rows[i] = layout.Pad(row, info.Cols)
	}
	return scene{draw: func(d vfd.Display) error { return d.Show(lines...) }, looks: looks, lines: rows}
}

// pictureScene draws a whole screen in one update, as a till does.
func pictureScene(looks string, picture image.Image) scene {
	draw := on(func(d vfd.Graphic) error { return cmp.Or(d.Clear(), d.Draw(d.Bounds(), picture, image.Point{})) })
	return scene{looks: looks, draw: func(d vfd.Display) error { return vfd.Batch(d, draw) }}
}

// U and * are alternating bits, so between them each data line is both high and low.
const firstLine = "vfd selftest U*U"

// firstText has a second try where a wrong reading can spoil even plain text.
func firstText(info vfd.Info, a address) step {
	v := textScene(info, "this text, and nothing else:", firstLine, strings.TrimSuffix(info.PartNumber, " pole display"))
	s := step{title: "First text", essential: true, advice: linkAdvice(a), scenes: []scene{v}}
	switch {
	case slices.Contains(poleModels, info.Model):
		s.doubtsMake = true
		// At the wrong baud rate, a driver's unbroken bytes can turn into a command
		// that stores a setting. But a printer on the line would get the start of a probe.
		if a.link() != "sim" && !a.has(sharedLine) {
			s.scenes = []scene{commandSetOf(info.Model).greeting()}
		}
	case info.Model == "futaba1212" && a.link() == "i2c":
		s.doubt = "The datasheet does not say whether the module keeps up with I²C bytes that come without a pause."
		s.trials = offThenOn(a, paced, v)
	case info.Model == "samsung160s":
		// An earlier program may have left the large font, which only the right command ends.
		off, on := a.with(fontAsCommand, false), a.with(fontAsCommand, true)
		s.trials = []trial{{v, off, finding{address: off}}, {v, on, finding{address: on}}}
	case info.Model == "samsung16t2":
		// On a wider module than the address says, only Clear reaches the other columns.
		s.scenes = []scene{v.drawnBy(vfd.Display.Clear).then(v.draw)}
	}
	return s
}

func allDots(info vfd.Info, m model) step {
	v := textScene(info, "all 35 dots of every character lit, evenly.", slices.Repeat([]string{strings.Repeat("█", info.Cols)}, info.Rows)...)
	v.lines = nil
	if info.Width > 0 {
		v = pictureScene("every dot lit, evenly.", filled(screenOf(info)))
	}
	if info.Model == "cd5220" || info.Model == "logic" { // ASCII has no block
		v = textScene(info, "every place filled with an 8, evenly lit:", slices.Repeat([]string{strings.Repeat("8", info.Cols)}, info.Rows)...)
	}
	return step{title: "All dots", scenes: []scene{v}, advice: []string{
		"It flickers, dims or restarts: the supply is too weak. With all dots lit the module needs " + m.supply +
			", and five times that at power-on.",
		"A dot, a line or a whole character stays dark: the tube or its driver chip is damaged.",
		"Patches are dimmer, in the shape of old text: burn-in. It does not heal; package live can slow it down.",
	}}
}

func edges(info vfd.Info, a address) step {
	advice := []string{
		"The line is not at the edge: " + otherSize,
		"It is broken or doubled: this module packs its dots in another order than the driver. Please report that, with its label.",
	}
	v := pictureScene(lineRoundTheEdge, outline(screenOf(info)))
	return step{title: "Edges", scenes: []scene{v}, advice: append(advice, lostBytesAdvice(a)...)}
}

func everyRow(info vfd.Info, a address) step {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	between := max(info.Cols-2, 0)
	rows := make([]string, info.Rows)
	for row := range rows {
		start := row * between % len(letters)
		rows[row] = fmt.Sprintf("%d%s%[1]d", row+1, (letters + letters)[start:][:between])
	}
	advice := []string{"Rows are swapped, shifted or cut short: " + otherSize}
	return step{
		title: "Every row", advice: append(advice, lostBytesAdvice(a)...),
		scenes: []scene{textScene(info, "every row full, with its number at both ends:", rows...)},
	}
}

func brightness(info vfd.Info, m model) step {
	at := func(percent int, looks, text string) scene {
		return textScene(info, looks, "Brightness", text).then(func(d vfd.Display) error { return d.SetBrightness(percent) })
	}
	scenes := []scene{at(100, "this text at full brightness:", "100%")}
	for _, percent := range m.dimmed {
		scenes = append(scenes, at(percent, "this text, dimmer than the last:", fmt.Sprint(percent, "%")))
	}
	dark := at(0, "a dark screen.", "0%")
	dark.lines = nil
	return step{
		title: "Brightness", scenes: append(scenes, dark, at(100, "the screen lit again, at full brightness:", "100%")),
		undo: func(d vfd.Display) error { return d.SetBrightness(100) },
		advice: []string{
			"Neighbouring levels are close: shade the display and try again.",
			"No level differs, or stray characters appear: the module is a look-alike with other dimming commands. " +
				"Leave its brightness alone.",
		},
	}
}
