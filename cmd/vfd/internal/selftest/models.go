package selftest

import "github.com/vfd/vfd"

// model is what the test knows of one module beyond its Info.
type model struct {
	supply string // the datasheet's greatest current
	dimmed []int  // the brightness levels below full, in percent
	// afresh are options that could spoil or hide something before the step that finds them.
	afresh []string
	// points settle what the common steps depend on, and own test what only this model has.
	points, own func(vfd.Info, address) []step
}

var quarters = []int{75, 50, 25}

const byItsLabel = "the current on its label"

var models = map[string]model{
	"escpos":      {supply: byItsLabel, dimmed: quarters, points: polePoints, own: noSteps},
	"cd5220":      {supply: byItsLabel, dimmed: quarters, points: polePoints, own: noSteps},
	"logic":       {supply: byItsLabel, dimmed: []int{60, 40, 20}, points: polePoints, own: noSteps},
	"samsung16t2": {supply: "200 mA at 5 V", dimmed: quarters, points: samsung16T2Points, own: samsung16T2Steps},
	"samsung20l2": {
		supply: "1.2 A at 5 V, 550 mA at 12 V or 300 mA at 24 V", dimmed: []int{80, 60, 40},
		points: polePoints, own: samsung20L2Steps,
	},
	"samsung160s": {
		supply: "700 mA at 5 V", dimmed: quarters, afresh: []string{fastGraphics, keepLayers},
		points: samsung160SPoints, own: samsung160SSteps,
	},
	"futaba1202": {
		supply: "700 mA at 5 V", dimmed: quarters, afresh: []string{plainSizes, continue3F, plainScroll},
		points: futaba1202Points, own: futaba1202Steps,
	},
	"futaba1212": {
		supply: "1.4 A at 5 V", dimmed: []int{79, 54, 45, 32}, afresh: []string{noCache, noBoxWrites},
		points: noSteps, own: futaba1212Steps,
	},
}

func noSteps(vfd.Info, address) []step { return nil }
