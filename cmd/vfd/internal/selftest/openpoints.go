package selftest

import (
	"cmp"

	"github.com/vfd/vfd"
)

// The address options that the test looks at. Most choose the other reading of a datasheet.
const (
	noBoxWrites   = "noboxwrites"
	plainSizes    = "plainsizes"
	continue3F    = "continue3f"
	plainScroll   = "plainscroll"
	noCache       = "nocache"
	paced         = "paced"
	raw0F         = "raw0f"
	fontAsCommand = "fontascommand"
	fastGraphics  = "fastgraphics"
	keepLayers    = "keeplayers"
	wholeRows     = "wholerows"
	sharedLine    = "sharedline"
)

// openPoint is something that a datasheet lets be read in two ways.
//
// A module of the other reading takes part of a pattern for text and commands.
// So the patterns hold no byte that starts a command, other than a harmless one.
type openPoint struct {
	option string
	doubt  string
	trials []trial // the first that looks right decides

	gain        bool // the option only saves time, so it is no failure if no trial looks right
	provisional bool // the trials only find a way to go on, and a later step decides
	// keptUntilAsked leaves the option in the given address for the steps before its own.
	keptUntilAsked bool
}

type trial struct {
	scene
	sendsWith bool // the option is on while the scene is drawn
	proves    bool // whether the option is needed, if the scene looks right
}

// offThenOn tries the default first, since a module may put up with the option and not need it.
func offThenOn(off, on scene) []trial {
	return []trial{{scene: off}, {scene: on, sendsWith: true, proves: true}}
}

func openPoints(info vfd.Info, a address) []step {
	settle := func(title string, p openPoint) step {
		advice := []string{"Neither reading gave the right picture. If it is the same each time, this module reads its " +
			"datasheet in a third way: please report what you saw, with the module's label."}
		return step{title: title, point: &p, essential: true, advice: append(advice, lostBytesAdvice(info.Model, a)...)}
	}
	switch info.Model {
	case "samsung20l2", "escpos", "cd5220", "logic":
		return poleOpenPoints(info, a)
	case "futaba1202":
		scroll := settle("Scrolling text", scrollSizes())
		scroll.essential = false
		// A long command is a bitmap, so its width has to be right already.
		return []step{
			settle("Bitmap width", bitmapWidth()), settle("Long commands", longCommands(info)), scroll,
		}
	case "samsung160s":
		steps := []step{{title: "Font select", point: new(fontSelect()), undo: smallFont, advice: []string{
			"The text stays small: this module selects its font in a third way, so do without font=11x16. " +
				"Please report that, with its label.",
		}}}
		if a.link() != "gpio" {
			steps = append(steps, settle("The byte 0F", byte0F(info)))
		}
		return steps
	}
	return nil
}

// gains are the open points whose default suits either reading, at a price.
func gains(info vfd.Info, a address) (steps []step) {
	if info.Model != "samsung160s" {
		return nil
	}
	// Any other link is slow enough, or waits for the module.
	if a.link() == "gpio" && !a.has("busy") {
		steps = append(steps, step{title: "Fast graphics", point: new(graphicsTime(info))})
	}
	return append(steps, step{title: "Text with dots", point: new(layers())})
}

// partialUpdates changes text that only the command to move the cursor reaches.
func partialUpdates(info vfd.Info) openPoint {
	v := textScene(info, "these two prices, with no digit missing and no #:", "Price    1.25 each", "Total    7.50 to pay")
	v.draw = func(d vfd.Display) error {
		return cmp.Or(d.Show("Price    #### each", "Total    #### to pay"), d.PrintAt(9, 0, "1.25"), d.PrintAt(9, 1, "7.50"))
	}
	return openPoint{option: wholeRows, doubt: "Some displays lose a character when only part of a row changes.", trials: offThenOn(v, v)}
}
