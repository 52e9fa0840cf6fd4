package main

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd/connect"
)

func TestNoticeScrollsAfterClose(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		clock := time.Now().Format("Mon. 15:04")
		var out strings.Builder
		err := run("futaba1212:sim", &out)
		want := clock + " This till is " + clock + " This till is closed. Plea"
		if got := strings.Join(strings.Fields(out.String()), " "); err != nil || got != want {
			t.Errorf("error %v; the glass showed\n%s", err, &out)
		}
	})
}

func TestClockRunsByItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, glass, err := connect.OpenEmulated("futaba1212:sim")
		if err != nil {
			t.Fatal(err)
		}
		if err := start(d, time.Date(2026, time.March, 4, 23, 58, 0, 0, time.UTC)); err != nil {
			t.Fatal(err)
		}
		d.Close()
		time.Sleep(3 * time.Minute)
		if got := strings.TrimSpace(glass.Lines()[0]); got != "Thu. 00:01" || len(glass.Violations()) > 0 {
			t.Errorf("the clock shows %q; violations: %q", got, glass.Violations())
		}
	})
}

func TestRefusesOtherModels(t *testing.T) {
	if err := run("futaba1202:sim", io.Discard); err == nil || !strings.Contains(err.Error(), "no clock") {
		t.Errorf("error %v", err)
	}
}
