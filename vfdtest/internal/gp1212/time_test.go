package gp1212_test

import (
	"testing"
	"time"

	. "github.com/vfd/vfd/vfdtest/internal/futaba/futabatest"
)

func TestClockTypes(t *testing.T) {
	for kind, want := range map[string]string{"00": "12:34", "01": "Wed. 12:34", "10": "PM 00:34", "11": "Wed. PM 00:34"} {
		b := newBench(t)
		b.Send(noon + ", 1B 6B 55 " + kind + " 00 00 30")
		b.WantText("0,0:" + want)
	}
}

func TestClockRunsUntilCancelled(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6B 53 06 17 3B, 1B 6B 55 11 00 00 31")
	b.Wait(time.Minute)
	b.Send("1B 6B 3D 58")
	b.Wait(time.Hour)
	b.WantText("0,0:Sun. AM 00:00")
	b.Send(oneDot)
}

func TestClockIsMovedIntoTheWindow(t *testing.T) {
	b := newBench(t)
	b.Send(noon + ", 1B 6B 55 00 FF 07 31")
	b.WantViolation("does not fit")
	b.WantText("216,48:12:34")
}

func TestTextScroll(t *testing.T) {
	const step = 40 * time.Millisecond
	b := newBench(t)
	b.Send(scrollText + ", 1B 5D 3E 30 02 31 0A")
	b.WantLit()
	b.Wait(16 * step)
	b.WantText("0,0:AB")
	b.Wait(step)
	b.WantText("7,0:B")
	b.Wait(15*step + time.Second)
	b.WantLit()
	b.Wait(8 * step)
	b.WantText("8,0:A")
	b.Wait(24*step - 1)
	b.WantSetting("scroll", "on")
	b.Wait(1)
	b.Send(oneDot)
	b.WantLit(Dot(0, 0))
}

func TestStoppedScrollStands(t *testing.T) {
	b := newBench(t)
	b.Send("1B 5D 53 09 00 20 02, 1B 5D 42 30 02, 1B 5D 43 02 01 'A, 1B 5D 43 01 02 'BC, 1B 5D 3E 30 00 30 00")
	b.Wait((1000*(32+12) + 20) * 20 * time.Millisecond)
	b.Send("1B 5D 3D 58")
	b.Wait(time.Second)
	b.WantText("13,8:BC", "13,16:A")
}

func TestBitmapScroll(t *testing.T) {
	for _, source := range []string{
		"1B 4A 31 09 08 31 03 00 80 40 FF, 1B 5D 44 09 08 02 00",
		"1B 6A 53 32 05 00 FF 80 FF 40 FF, 1B 5D 46 32 01 00 02 02 00",
	} {
		b := newBench(t)
		b.Send("1B 5D 53 02 00 0A 01," + source + ", 1B 5D 3E 31 00 32 00")
		b.Wait(4 * 60 * time.Millisecond)
		b.WantLit(Dot(6, 16), Dot(7, 17))
		b.Send(clearDisplay)
		b.Wait(60 * time.Millisecond)
		b.WantLit()
	}
}

func TestNormalMacro(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 6D 30 0E 00 " + font8x16 + " 'A 1B 6A 77 0A 'B 1B 6A 77 05")
	b.Module.PowerOn()
	b.WantText()
	b.Send("1B 6A 64 31")
	b.WantText("0,0:A")
	for _, command := range []string{clearDisplay, "1B 6A 64 30", "1B 6A 64 31"} {
		b.Send(command)
		b.WantViolation("a macro is running")
	}
	b.Wait(time.Second)
	b.WantText("0,0:AB")
	if b.Replies != nil {
		t.Errorf("reply % X before the end", b.Replies)
	}
	b.Wait(500 * time.Millisecond)
	b.Send("1B 6A 64 30, 1B 6A 64 31")
	b.WantText("0,0:AB")
	if string(b.Replies) != id {
		t.Errorf("replies = % X, want one ID code", b.Replies)
	}
}

func TestMacroCommandsRunAtTheirOwnTime(t *testing.T) {
	b := newBench(t)
	b.Send(scrollText + ", 1B 6A 6D 30 0B 00 1B 6A 77 0A 1B 5D 3E 30 00 30 00, 1B 6A 64 31")
	b.Wait(time.Second + 16*20*time.Millisecond)
	b.WantText("0,0:AB")
}

func TestResetMacroRepeatsUntilStopped(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 6D 31 10 00 1B 4A 44 31 1B 6A 77 0A 1B 4A 44 32 1B 6A 77 0A," + reset)
	b.WantBrightness(32)
	b.Wait(100*365*24*time.Hour + time.Second)
	b.WantBrightness(45)
	b.Send("1B 6A 64 32")
	b.Wait(time.Second)
	b.WantBrightness(45)
	b.Module.PowerOn()
	b.WantBrightness(32)
	if b.Replies != nil {
		t.Errorf("replies = % X, want none", b.Replies)
	}
}

func TestRepeatingMacroWithoutAWaitDoesNotHang(t *testing.T) {
	b := newBench(t)
	b.Send("1B 6A 6D 31 04 00 1B 4A 44 31, 1B 6A 64 31")
	b.Wait(time.Hour)
	b.WantSetting("macro", "on")
}
