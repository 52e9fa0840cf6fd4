package acceptance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"unicode"

	"github.com/vfd/vfd/internal/dev/modeltest"
	"github.com/vfd/vfd/view"
)

// amountFormats each take the units and the hundredths.
var amountFormats = []string{
	"%d,%02d €", "-$%d.%02d", "−%d,%02d", "(%d.%02d)", "1’%03d.%02d", "1\u202f%03d,%02d", "₹1,%03d.%02d", "١٬%03d٫%02d",
}

func formatAmount(format string, cents int) string {
	amount := fmt.Sprintf(format, cents/100, cents%100)
	if !strings.HasPrefix(format, "١") {
		return amount
	}
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return r - '0' + '٠'
		}
		return r
	}, amount)
}

// A twin that keeps its power says what each cell should hold.
func TestAfterASilentPowerCutAnAmountIsWholeAndInItsOwnCells(t *testing.T) {
	for _, r := range everyRig() {
		if r.cutEvery > 0 || r.start(t).Info().Width > 0 {
			continue
		}
		t.Run(r.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				victim, twin := r.start(t), r.start(t)
				dice := rand.New(rand.NewPCG(1, 2))
				for _, format := range amountFormats {
					for scan := range 40 {
						if scan%4 == 0 {
							victim.must(victim.Refresh())
						} else if dice.IntN(2) == 0 {
							victim.glass.PowerCycle()
							victim.must(modeltest.Renewing(victim.Display, dice.IntN(3), false))
						}
						total := formatAmount(format, dice.IntN(150)*100+scan)
						screen := []view.Part{view.Line(modeltest.Pick(dice, "Tea", "Buttermilk"), "2.60"), view.Total("Sum", total)}
						victim.must(view.Show(victim.Display, screen...))
						twin.must(view.Show(twin.Display, screen...))
						if !showsTotalOf(victim, twin) {
							t.Fatalf("%s shows as %q, and should as %q", total, victim.glass.Lines(), twin.glass.Lines())
						}
					}
				}
			})
		})
	}
}

// showsTotalOf lets a module be dark, and lack letters and currency signs. It must have no stray digit.
func showsTotalOf(victim, twin *bench) bool {
	if victim.glass.Brightness() == 0 {
		return true
	}
	for row, line := range twin.glass.Lines() {
		shown := []rune(victim.glass.Lines()[row])
		for col, want := range []rune(line) {
			inTotal := row == 1 && want != ' ' && !unicode.In(want, unicode.Letter, unicode.Sc)
			if shown[col] != want && (inTotal || unicode.IsDigit(shown[col])) {
				return false
			}
		}
	}
	return true
}
