package main

import (
	"os"
	"slices"
	"testing"
	"testing/synctest"
)

var workloads = os.DirFS("../../../testdata/workloads")

// targets are what the best cursor moves, and the best cut into bands of rows
// and runs of columns, cost for each workload. They were worked out apart from
// this planner.
var targets = map[string][3]int{
	"20L203DA12 UART":       {3425, 297, 719},
	"16T202DA1J bus":        {2727, 275, 450},
	"160S321B1 UART, raw0f": {8162, 2180, 2971},
	"160S321B1 UART":        {8162, 2180 + 1, 2971}, // one area starts at column 0F, and must be widened
	"GP1202B02C USB":        {198, 125, 68},
	"GP1212A02A UART":       {8942, 3174, 3359 * 103 / 100}, // 3359 needs small BMP boxes, whose order is a guess
	"GP1212A02A USB":        {225, 133, 108},
}

func TestTraffic(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		results := must(measureAll(workloads, links))(t)
		checked := 0
		for i, r := range results {
			if target, ok := targets[r.name]; ok {
				checked++
				if r.ours > target[i%3] {
					t.Errorf("%s, %s: %d %s, over the target of %d", r.name, r.workload, r.ours, r.unit, target[i%3])
				}
			}
			if best := slices.Min(r.peers); r.ours > best {
				t.Errorf("%s, %s: %d %s, over a peer's %d", r.name, r.workload, r.ours, r.unit, best)
			}
		}
		if checked != 3*len(targets) {
			t.Errorf("checked %d targets of %d", checked, 3*len(targets))
		}
	})
}
