package connect_test

import (
	"fmt"
	"log"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

func ExampleOpenOn() {
	glass := vfdtest.NewSamsung20L2(nil)
	open := func() (vfd.Display, error) { return connect.OpenOn(glass, "samsung20l2:uart:COM3?baud=19200") }

	// open suits live.New, which calls it until the cable is back.
	glass.Unplug()
	_, err := open()
	fmt.Println(err)

	glass.Plug()
	d, err := open()
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	fmt.Println(d.Show("Total 12,90"), glass.Shows("Total 12,90"))
	// Output:
	// samsung20l2: the emulator is unplugged: not found
	// <nil> true
}

func TestOpenOnOutlivesAReplug(t *testing.T) {
	for model, links := range map[string][]string{
		"samsung20l2": {"sim", "uart:COM3?baud=2400&parity=even"},
		"samsung16t2": {"sim", "i2c:1?addr=0x3f", "gpio?rs=a&e=b&data=c,d,e,f", "gpio?rs=a&e=b&data=c,d,e,f,g,h,i,j"},
		"samsung160s": {"sim", "uart:COM3", "uart:COM3?baud=19200", "gpio?rs=a&e=b&data=c,d,e,f,g,h,i,j"},
		"futaba1202":  {"sim", "hid"},
		"futaba1212":  {"sim", "hid:1-2", "uart:COM3?baud=38400", "i2c:1"},
	} {
		for _, link := range links {
			t.Run(model+":"+link, func(t *testing.T) {
				t.Parallel()
				synctest.Test(t, func(t *testing.T) {
					glass, err := vfdtest.New(model, nil)
					must(t, err)
					d, err := live.New(func() (vfd.Display, error) { return connect.OpenOn(glass, model+":"+link) }, nil)
					must(t, err)
					defer d.Close()
					must(t, d.Show("Total 3,20"))
					time.Sleep(3 * time.Second)
					glass.Expect(t, "Total 3,20")

					glass.Unplug()
					glass.PowerCycle()
					must(t, d.Show("Total 4,70"))
					time.Sleep(3 * time.Second)
					_, err = connect.OpenOn(glass, model+":"+link)
					checkError(t, err, transport.ErrNotFound, "unplugged")
					glass.Plug()
					time.Sleep(3 * time.Second)
					glass.Expect(t, "Total 4,70")
				})
			})
		}
	}
}

func TestOpenOnTakesTheTimeOfTheBaudRate(t *testing.T) {
	for options, byteTime := range map[string]time.Duration{
		"":                        10 * time.Second / 9600,
		"?Baud=2400&parity=none":  10 * time.Second / 2400,
		"?parity=odd&baud=19200 ": 11 * time.Second / 19200,
	} {
		synctest.Test(t, func(t *testing.T) {
			d, err := connect.OpenOn(vfdtest.NewSamsung20L2(nil), "samsung20l2:uart:COM3"+options)
			must(t, err)
			defer d.Close()
			must(t, d.Show("Total"))
			start := time.Now()
			must(t, d.Show("Total:1.012,90")) // 9 characters at the cursor
			if took := time.Since(start); (took - 9*byteTime).Abs() > time.Microsecond {
				t.Errorf("%q: nine bytes took %v, want %v", options, took, 9*byteTime)
			}
		})
	}
}

func TestOpenOnFramesReportsAsTheAddressSays(t *testing.T) {
	for options, want := range map[string]bool{"": false, "?continue3f": true} {
		glass := vfdtest.NewFutaba1202(&vfdtest.Options{Continue3F: true})
		d, err := connect.OpenOn(glass, "futaba1202:hid"+options)
		must(t, err)
		must(t, d.Show("Молоко Простоквашино"))
		if got := len(glass.Violations()) == 0; got != want {
			t.Errorf("%q suits the glass: %v, want %v", options, got, want)
		}
		must(t, d.Close())
	}
}

func TestOpenOnRefusesWhatDoesNotMatch(t *testing.T) {
	glass := vfdtest.NewFutaba1202(nil)
	_, err := connect.OpenOn(glass, "futaba1212:hid")
	checkError(t, err, connect.ErrAddress, "model is futaba1202")
	_, err = connect.OpenOn(glass, "futaba1202:uart:COM3")
	checkError(t, err, connect.ErrAddress, "hid or sim")
	_, err = connect.OpenOn(nil, "futaba1202:hid")
	checkError(t, err, transport.ErrConfig, "nil")
}

func TestOpenOnHeedsOnlyWhatReachesTheModule(t *testing.T) {
	for _, address := range []string{
		"samsung20l2:tcp:till-server:4001?baud=2400&parity=odd",
		"samsung16t2:i2c:1?rs=6&rw=5&e=4&data=0,1,2,3",
		"futaba1212:i2c:1?addr=0x38&paced",
		"futaba1202:sim?continue3f=false",
	} {
		synctest.Test(t, func(t *testing.T) {
			model, _, _ := strings.Cut(address, ":")
			glass, err := vfdtest.New(model, &vfdtest.Options{PacedI2C: true})
			must(t, err)
			d, err := connect.OpenOn(glass, address)
			must(t, err)
			defer d.Close()
			must(t, d.Show("Total 3,20"))
			glass.Expect(t, "Total 3,20")
		})
	}
}
