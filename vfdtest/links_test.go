package vfdtest_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"periph.io/x/conn/v3/gpio"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

const (
	askForID   = "1B 6A 49 44"
	wholeFrame = "1B 4A 30 00 00 30 00 08" // of a GP1212A02A; 2,048 bytes follow
)

func TestLinkRecordsAndFails(t *testing.T) {
	link := vfdtest.NewLink()
	link.FailAfter(3)
	sendWire(t, link, "'ab'")
	n, err := link.Write([]byte("cde"))
	wantError(t, err, vfdtest.ErrInjected)
	wantEqual(t, "bytes delivered", n, 1)
	sendWire(t, link, "'f'")
	wantEqual(t, "writes", fmt.Sprintf("%s", link.Writes()), "[ab c f]")
	wantEqual(t, "bytes", string(link.Bytes()), "abcf")

	link.Forget()
	link.Record(false)
	link.FailAfter(0)
	link.FailAfter(-1)
	sendWire(t, link, "'gh'")
	wantEqual(t, "bytes while off", len(link.Bytes()), 0)
	wantEqual(t, "cost", link.Cost(), 2)

	noError(t, link.Close())
	wantError(t, tryWire(link, "00"), transport.ErrClosed)
}

func TestRecordingIsBounded(t *testing.T) {
	for _, size := range []int{1, 1000} {
		link := vfdtest.NewLink()
		for range min(70_000, 5_000_000/size) {
			_, err := link.Write(make([]byte, size))
			noError(t, err)
		}
		sendWire(t, link, "'last'")
		writes := link.Writes()
		if len(writes) > 1<<16 || len(link.Bytes()) > 4<<20 || string(writes[len(writes)-1]) != "last" {
			t.Errorf("kept %d writes and %d bytes, ending in %q", len(writes), len(link.Bytes()), writes[len(writes)-1])
		}
	}
}

func TestBlock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := vfdtest.NewSamsung20L2(nil)
		link := e.UART()
		for _, c := range []struct {
			release func()
			want    error
		}{{link.Unblock, nil}, {e.Unplug, transport.ErrNotFound}, {func() { link.Close() }, transport.ErrClosed}} {
			e.Plug()
			link.Block()
			done := make(chan error, 1)
			go func() { done <- tryWire(link, "'a'") }()
			synctest.Wait()
			wantEqual(t, "writes that returned", len(done), 0)
			c.release()
			wantError(t, <-done, c.want)
		}
		sendWire(t, e.UART(), "'b'")
		e.Expect(t, "ab")
	})
}

func TestConnectors(t *testing.T) {
	connectors := map[string]func(*vfdtest.Emulator) error{
		"uart":     func(e *vfdtest.Emulator) error { return tryWire(e.UART(), "20") },
		"wire":     func(e *vfdtest.Emulator) error { return tryWire(e, "20") },
		"hid":      func(e *vfdtest.Emulator) error { return tryWire(e.HID(), "20") },
		"report":   func(e *vfdtest.Emulator) error { return e.WriteReport(make([]byte, 64)) },
		"8-bit":    func(e *vfdtest.Emulator) error { return e.Bus().WriteData([]byte{0x20}) },
		"4-bit":    func(e *vfdtest.Emulator) error { return e.Bus4().WriteNibble(2) },
		"m68":      func(e *vfdtest.Emulator) error { return e.Pins(vfdtest.M68).E.Out(gpio.High) },
		"i80":      func(e *vfdtest.Emulator) error { return e.Pins(vfdtest.I80).E.Out(gpio.Low) },
		"backpack": func(e *vfdtest.Emulator) error { return e.Backpack(0x3F, nil).Tx(0x3F, []byte{0}, nil) },
	}
	for has, e := range map[string]*vfdtest.Emulator{
		"uart wire":                    vfdtest.NewSamsung20L2(nil),
		"8-bit 4-bit m68 i80 backpack": vfdtest.NewSamsung16T2(nil),
		"uart wire 8-bit m68":          vfdtest.NewSamsung160S(nil),
		"hid report":                   vfdtest.NewFutaba1202(nil),
		"hid report uart wire":         vfdtest.NewFutaba1212(nil),
	} {
		for name, write := range connectors {
			t.Run(has+"/"+name, func(t *testing.T) {
				if !strings.Contains(has, name) {
					wantError(t, write(e), errors.ErrUnsupported)
					return
				}
				e.Unplug()
				wantError(t, write(e), transport.ErrNotFound)
				e.Plug()
				noError(t, write(e))
			})
		}
	}
}

func TestLose(t *testing.T) {
	e := vfdtest.NewSamsung20L2(nil)
	e.Lose(2)
	sendWire(t, e.UART(), "'abc'")
	e.Expect(t, "c")
}

func TestBusFailsBetweenNibbles(t *testing.T) {
	e := vfdtest.NewSamsung16T2(nil)
	bus := e.Bus4()
	noError(t, bus.WriteNibble(2))
	bus.FailAfter(5)
	sendBus(t, bus, "28")
	wantError(t, bus.WriteData([]byte("ab")), vfdtest.ErrInjected)
	wantEqual(t, "strobes", bus.Cost(), 6)
	wantEqual(t, "transfers", fmt.Sprint(bus.Transfers()), fmt.Sprint([]vfdtest.Transfer{
		{Kind: vfdtest.Nibble, Bytes: []byte{2}}, {Kind: vfdtest.Command, Bytes: []byte{0x28}}, {Kind: vfdtest.Data, Bytes: []byte("a")},
	}))
	sendBus(t, bus, "|30")
	e.Expect(t, "ac")
}

func TestHIDFraming(t *testing.T) {
	frame := append(wire(wholeFrame), bytes.Repeat([]byte{0xFF}, 2048)...)
	e := vfdtest.NewFutaba1212(nil)
	link := e.HID()
	wantError(t, link.WritePart(frame[:64]), transport.ErrConfig)
	noError(t, link.WritePart(frame[:126]))
	_, err := link.Write(frame[126:])
	noError(t, err)
	wantEqual(t, "reports", link.Cost(), 33)
	wantEqual(t, "lit dots", bytes.Count(e.Dots().Pix, []byte{0xFF}), 256*64)
	wantViolation(t, e, "")

	link.Forget()
	link.FailAfter(130)
	n, err := link.Write(frame)
	wantError(t, err, vfdtest.ErrInjected)
	wantEqual(t, "bytes delivered", n, 126)
	wantEqual(t, "reports delivered", link.Cost(), 2)
}

func TestHIDContinuationCanDisagree(t *testing.T) {
	long := "'" + strings.Repeat("a", 64) + "'"
	e := vfdtest.NewFutaba1202(&vfdtest.Options{Continue3F: true})
	link := e.HID()
	sendWire(t, link, long)
	wantViolation(t, e, "")
	link.SetContinued(0x40)
	sendWire(t, link, long)
	wantViolation(t, e, "40")
}

func TestReplies(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := vfdtest.NewFutaba1212(nil)
		var raw bytes.Buffer
		e.ReplyTo(&raw)
		sendWire(t, e, askForID)
		id := string(raw.Next(raw.Len()))
		if id == "" {
			t.Fatal("no reply to a raw write")
		}
		noError(t, e.WriteReport(append(wire("04"+askForID), make([]byte, 59)...)))
		wantEqual(t, "input report", raw.String(), string(rune(len(id)))+id+strings.Repeat("\x00", 63-len(id)))

		for _, link := range []interface {
			io.Writer
			transport.Replier
		}{e.UART(), e.HID()} {
			start := time.Now()
			noError(t, link.SetReadDeadline(start.Add(time.Second)))
			time.AfterFunc(time.Millisecond, func() { sendWire(t, link, askForID) })
			got, err := io.ReadAll(link)
			wantEqual(t, "reply", string(got), id)
			wantError(t, err, transport.ErrTimeout)
			wantEqual(t, "wait", time.Since(start), time.Second)
		}

		link := e.HID()
		time.AfterFunc(time.Hour, func() { link.Close() })
		_, err := link.Read(make([]byte, 1))
		wantError(t, err, transport.ErrClosed)
		_, err = vfdtest.NewSamsung20L2(nil).UART().Read(make([]byte, 1))
		wantError(t, err, errors.ErrUnsupported)
	})
}

func TestReceivingAllocatesNothing(t *testing.T) {
	pole, graphic, bus := vfdtest.NewSamsung20L2(nil).UART(), vfdtest.NewSamsung160S(nil).UART(), vfdtest.NewSamsung16T2(nil).Bus()
	pole.Record(false)
	graphic.Record(false)
	bus.Record(false)
	update, area, commands := wire("1F 24 01 02 1B 74 01 'Total $' 84"), wire("0F 80 'a'"+oneByteArea), wire("38 0C 14 80")
	allocations := testing.AllocsPerRun(100, func() {
		pole.Write(update)
		graphic.Write(area)
		bus.WriteCommand(commands)
		bus.WriteData(update)
	})
	wantEqual(t, "allocations", allocations, 0)
}

func BenchmarkPoleDisplayUpdate(b *testing.B) {
	link := vfdtest.NewSamsung20L2(nil).UART()
	update := wire("0B '" + twenty + twenty + "'")
	for b.Loop() {
		link.Write(update)
	}
}
