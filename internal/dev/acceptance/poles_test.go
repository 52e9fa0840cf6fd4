package acceptance

import "testing"

func TestAnyStringOnTheCommonPoleDisplays(t *testing.T) {
	each(t, commonPoles, func(t *testing.T, b *bench) {
		r := newDice(1)
		for range rounds(150) {
			checkAnyString(b, r.text(40), r.IntN(100))
		}
	})
}
