package futaba_test

import (
	"testing"

	"github.com/vfd/vfd/vfdtest/internal/futaba"
)

// The counts are those that the standards publish.
func TestCharsetsHoldTheirStandardsAndNoMore(t *testing.T) {
	for charset, want := range map[*futaba.Charset]int{
		&futaba.GB2312:   682 + 3755 + 3008,
		&futaba.Big5:     408 + 5401 + 7652,
		&futaba.ShiftJIS: 524 + 2965 + 3390,
		&futaba.KSC5601:  986 + 2350 + 4888,
	} {
		got := 0
		for code := 0x8000; code <= 0xFFFF; code++ {
			if _, err := charset.Decode(byte(code>>8), byte(code)); err == nil {
				got++
			}
		}
		if got != want {
			t.Errorf("%s has %d characters, want %d", charset.Name, got, want)
		}
	}
}
