package selftest

import (
	"bytes"
	"cmp"
	"image"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/futaba1202"
	"github.com/vfd/vfd/futaba1212"
	"github.com/vfd/vfd/samsung160s"
)

// The address options that choose the other reading of a datasheet.
const (
	noBoxWrites = "noboxwrites"
	plainSizes  = "plainsizes"
	continue3F  = "continue3f"
	raw0F       = "raw0f"
)

// openPoint is something that a datasheet lets be read in two ways.
//
// A module of the other reading takes part of a pattern for text and commands.
// So the patterns hold no byte that starts a command, other than a harmless one.
type openPoint struct {
	option string
	doubt  string
	trials []trial // the first that looks right decides
}

type trial struct {
	view
	sendsWith bool // the option is on while the view is drawn
	proves    bool // whether the option is needed, if the view looks right
}

// offThenOn tries the default first, since a module may put up with the option and not need it.
func offThenOn(off, on view) []trial {
	return []trial{{view: off}, {view: on, sendsWith: true, proves: true}}
}

func openPoints(info vfd.Info, a address) []step {
	settle := func(title string, p openPoint) step {
		advice := []string{"Neither reading gave the right picture. If it is the same each time, this module reads its " +
			"datasheet in a third way: please report what you saw, with the module's label."}
		return step{title: title, point: &p, essential: true, advice: append(advice, lostBytesAdvice(info.Model, a)...)}
	}
	switch {
	case info.Model == "futaba1212":
		return []step{settle("Small boxes", smallBoxes())}
	case info.Model == "futaba1202":
		// A long command is a bitmap, so its width has to be right already.
		return []step{settle("Bitmap width", bitmapWidth()), settle("Long commands", longCommands(info))}
	case info.Model == "samsung160s" && a.link() != "gpio":
		return []step{settle("The byte 0F", byte0F(info))}
	}
	return nil
}

func smallBoxes() openPoint {
	const looks = "one hollow square in the middle, with unbroken sides, and nothing else."
	square := outline(image.Rect(112, 16, 144, 48))
	inBox := on(func(d *futaba1212.Device) error {
		if err := d.Clear(); err != nil {
			return err
		}
		box, err := d.DefineBitmapBox(1, square.Bounds())
		if err != nil {
			return err
		}
		return box.WriteBitmap(square)
	})
	return openPoint{
		option: noBoxWrites,
		doubt:  "The datasheet does not say whether a small box fills by columns or by rows.",
		trials: offThenOn(view{draw: inBox, looks: looks}, pictureView(looks, square)),
	}
}

// bitmapWidth keeps each command within one USB report. The third bar is the
// bitmap's last column: a module that expects one column less takes it for a
// "~", and one that expects one more eats the start of the next command.
func bitmapWidth() openPoint {
	const bar = '~'
	gap := make([]byte, 15)
	bars := fromBytes(slices.Concat([]byte{bar}, gap, []byte{bar}, gap, []byte{bar}))
	v := view{
		looks: `three short upright lines, "3 bars" below them, and nothing else.`,
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Pt(64, 16), bars),
				d.WriteText(image.Pt(56, 32), "3 bars", futaba1202.TextStyle{}))
		}),
	}
	return openPoint{
		option: plainSizes,
		doubt:  "The datasheet sends a bitmap's width less one, and related modules take it as it is.",
		trials: offThenOn(v, v),
	}
}

// longCommands sends one command of 21 reports, in which any byte lost or gained breaks a line.
func longCommands(info vfd.Info) openPoint {
	v := view{
		looks: "an unbroken line all round the edge of the screen, and nothing else.",
		draw: on(func(d *futaba1202.Device) error {
			return cmp.Or(d.ClearMemory(), d.WriteBitmap(image.Point{}, outline(screenOf(info))))
		}),
	}
	return openPoint{
		option: continue3F,
		doubt:  "The datasheet does not say how a USB report is marked as continued.",
		trials: offThenOn(v, v),
	}
}

// byte0F looks for a sign of each reading. If there is neither, the default,
// which sends no 0F, may still serve.
func byte0F(info vfd.Info) openPoint {
	send := func(looks string, columns []byte) view {
		return view{looks: looks, draw: on(func(d *samsung160s.Device) error {
			return d.WriteBitmap(image.Pt(0, 8), fromBytes(columns), samsung160s.Vertical)
		})}
	}
	// As a command, 0F 80 takes the cursor to the first cell, and 0F 0F keeps the display on.
	word := send(`the word "COMMAND" at the top left.`, []byte("\x0F\x80COMMAND"))
	bar := send("one unbroken bar from the left edge to the right, and nothing else.", bytes.Repeat([]byte{0x0F}, info.Width))
	return openPoint{
		option: raw0F,
		doubt:  "On the serial line the byte 0F announces a command. The datasheet does not say whether it does so inside a bitmap.",
		trials: []trial{{view: word, sendsWith: true}, {view: bar, sendsWith: true, proves: true}, {view: bar}},
	}
}
