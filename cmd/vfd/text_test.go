package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
)

func TestLinesThatLookLikeFlags(t *testing.T) {
	for _, c := range []struct{ args, want []string }{
		{[]string{"-5,00", "-d"}, []string{"-5,00", "-d"}},
		{[]string{"Voucher", "-5,00"}, []string{"Voucher", "-5,00"}},
		{[]string{"-----", "--"}, []string{"-----", "--"}},
		{[]string{"-sale-", "-h"}, []string{"-sale-", "-h"}},
		{[]string{"--", "-h"}, []string{"-h"}},
		{[]string{"", "-"}, []string{"", "-"}},
		{[]string{"a\r\nb\n"}, []string{"a", "b"}},
	} {
		run(t, append([]string{"-d", pole, "text"}, c.args...)...).ends(0).glass().Expect(t, c.want...)
	}
}

func TestTextSaysWhatIsLost(t *testing.T) {
	run(t, "-d", pole, "text", "合計 9,99 €").ends(0, `cannot show "合", "計" exactly`)
	run(t, "-d", "futaba1212:sim", "text", "合計 9,99 €").ends(0)
	run(t, "-d", pole, "text", "a", "2x Harbour Ginger Lemonade").ends(0, "line 2 is cut off at 20 cells")
	run(t, "-d", pole, "text", "Thank", "you", "all").ends(0, "put quotes")
	run(t, "-d", pole, "text", "K\xe4se").ends(0, "line 1 is not UTF-8")

	r := pipe(t, strings.Repeat("合 and a line that is too long\n", 3), "-d", pole, "text").ends(0, `"合"`, "line 1 is cut off")
	if n := strings.Count(r.stderr.String(), "\n"); n != 2 {
		t.Errorf("%d warnings, want each once:\n%s", n, &r.stderr)
	}
	pipe(t, "合計\n", "-d", "futaba1212:sim?font=6x8", "text").ends(0, `"合"`)
}

func TestStandardInputScrolls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stdin, till := io.Pipe()
		defer till.Close()
		r := start(t, stdin, nil, "-d", pole, "text")
		for _, step := range []struct{ sent, upper, lower string }{
			{"Käse\r", "Käse", ""},
			{"\n\x1b[1;32mBrot\x1b[0m\n", "Käse", "Brot"},
			{"\x1b[?25l\x1b[H\x1b[2J\x1b[1mBrot\x1b(B\x1b[m\n", "Brot", "Brot"},
			{"Total 9,99 €\r\nhalf a li", "Brot", "Total 9,99 €"},
		} {
			io.WriteString(till, step.sent)
			time.Sleep(time.Second)
			r.glass().Expect(t, step.upper, step.lower)
			contains(t, r.stdout.String(), fmt.Sprintf("│%-20s│\n│%-20s│", step.upper, step.lower))
		}
		r.interrupt()
		r.ends(0)
	})
}

func TestTheLastLinesOfAFloodAreShown(t *testing.T) {
	var flood strings.Builder
	for i := range 5000 {
		fmt.Fprint(&flood, "\n", i)
	}
	pipe(t, flood.String(), "-d", "samsung160s:sim", "text").ends(0).glass().Expect(t, "4996", "4997", "4998", "4999")
}

func TestOtherEncodings(t *testing.T) {
	pipe(t, "K\xe4se \x80\n", "-d", pole, "text", "-encoding", "windows-1252").ends(0).glass().Expect(t, "Käse €")
	pipe(t, "\xff\xfeK\x00\xe4\x00", "-d", pole, "text").ends(0).glass().Expect(t, "Kä")

	pipe(t, "ok\nK\xe4se\nTotal\n", "-d", pole, "text").ends(exitFailure, "line 2 is not UTF-8", "-encoding").glass().Expect(t, "K?se", "Total")
	pipe(t, "O\x00K\x00", "-d", pole, "text").ends(exitFailure, "looks like utf-16le", "-encoding")
}

func TestUndeliveredInputIsAFailure(t *testing.T) {
	pipe(t, "Total\n", "-d", absent(t, "samsung20l2"), "text").ends(exitFailure, "screen not sent", "unplugged")
	start(t, iotest.ErrReader(errors.New("disk on fire")), nil, "-d", pole, "text").ends(exitFailure, "standard input: disk on fire")
}
