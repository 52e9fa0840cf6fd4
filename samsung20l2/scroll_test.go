package samsung20l2_test

import (
	"testing"

	"github.com/vfd/vfd/samsung20l2"
)

func TestAScrollLeavesNoHalfOfAWideCharacter(t *testing.T) {
	pole.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("a"+blanks(17)+"語"), d.SetMode(samsung20l2.HorizontalScroll), d.SetCursor(0, 0))
		b.Shows("a" + blanks(17) + "?")
		b.Must(d.Move(samsung20l2.Left))
		b.Shows(" a")
	})
}
