package main

import (
	"strings"
	"testing"
	"testing/synctest"
)

func TestCheckout(t *testing.T) {
	const want = `|Crème brûlée  4,50 €|
|Total         4,50 €|

|Käse          3,20 €|
|Total         7,70 €|

|2x Harbour Gi 5,20 €|
|Total        12,90 €|

|Card accepted       |
|                    |

|Thank you!          |
|Paid         12,90 €|

`
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		if err := run("samsung20l2:sim", &out); err != nil || out.String() != want {
			t.Errorf("error %v; the glass showed\n%swant\n%s", err, &out, want)
		}
	})
}

func TestEveryModelShowsTheTotal(t *testing.T) {
	for _, model := range []string{"samsung16t2", "samsung160s", "futaba1202", "futaba1212"} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			if err := run(model+":sim", &out); err != nil || strings.Count(out.String(), " 12,90 €|") != 2 {
				t.Errorf("%s: error %v; the glass showed\n%s", model, err, &out)
			}
		})
	}
}
