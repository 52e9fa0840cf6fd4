package connect_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
)

const (
	gpio4 = "samsung16t2:gpio?rs=GPIO25&e=GPIO24&data=GPIO23,GPIO17,GPIO18,GPIO22"
	gpio8 = "samsung160s:gpio?rs=A&e=B&data=0,1,2,3,4,5,6,7"
)

var goodAddresses = []struct {
	address, model string
	cols, rows     int
}{
	{"samsung20l2:uart:/dev/ttyUSB0?baud=19200&parity=even", "samsung20l2", 20, 2},
	{"samsung20l2:uart:COM3?baud=115200&wholerows", "samsung20l2", 20, 2},
	{`20l203da12:UART:\\.\COM12?Parity=O&FLOW=RTS/CTS`, "samsung20l2", 20, 2},
	{" \ufeffSamsung20L2 : sim \r\n", "samsung20l2", 20, 2},
	{"samsung20l2:sim:?", "samsung20l2", 20, 2},
	{"samsung20l2:sim?brightness=50%&", "samsung20l2", 20, 2},
	{"samsung20l2:tcp:till-server.example:4001?baud=19200&parity=odd&wholerows", "samsung20l2", 20, 2},
	{"samsung160s:TCP:192.0.2.7:65535?raw0f", "samsung160s", 26, 4},
	{"futaba1212:tcp:[2001:db8::7]:1?baud=38400", "futaba1212", 32, 4},
	{"futaba1212:tcp:[fe80::7%eth0]:4001", "futaba1212", 32, 4},
	{gpio4, "samsung16t2", 16, 2},
	{gpio4 + "&rw=none&rows=1", "samsung16t2", 16, 1},
	{gpio4 + "&mode=I80&rw=GPIO5&busy=DB7&reset=GPIO6", "samsung16t2", 16, 2},
	{"16T202DA1J:i2c:1?addr=0X3f&rs=P6&rw=none&e=4&data=0, 1, 2, 3", "samsung16t2", 16, 2},
	{"samsung160s:uart:/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0-port0?raw0f", "samsung160s", 26, 4},
	{gpio8 + "&font=11×16", "samsung160s", 14, 2},
	{"160S321B1:sim?glass=raw0f,KeepLayers&raw0f=no", "samsung160s", 26, 4},
	{"futaba1202:hid?pid=0x1234&continue3f", "futaba1202", 20, 4},
	{"GP1202B02C:hid:DevSrvsID:4294969?font=6X8&language=zh_TW&plain-sizes=on&longscroll=1", "futaba1202", 26, 8},
	{"futaba1202:sim?wideglyphs=😀円", "futaba1202", 20, 4},
	{`futaba1212:hid:\\?\hid#vid_1008&pid_1015#7&2a#{4d1e}`, "futaba1212", 32, 4},
	{`futaba1212:hid:\\?\hid#vid_1008&pid_1015#7&2a#{4d1e}?font=12x24`, "futaba1212", 21, 2},
	{"gp1212a02a:uart:/dev/my port?baud=38400&flow=none&noboxwrites", "futaba1212", 32, 4},
	{"futaba1212:i2c:/dev/i2c-1?font=6x8", "futaba1212", 42, 8},
}

func TestInfoDescribesWithoutHardware(t *testing.T) {
	for _, c := range goodAddresses {
		info, err := connect.Info(c.address)
		if err != nil || info.Model != c.model || info.Cols != c.cols || info.Rows != c.rows {
			t.Errorf("Info(%q) = %+v, %v; want %s with %d×%d cells", c.address, info, err, c.model, c.cols, c.rows)
		}
	}
}

var badAddresses = map[string][]string{
	"":                          {"model is missing", "samsung20l2 (20L203DA12)", "futaba1212 (GP1212A02A)"},
	"/dev/ttyUSB0":              {"MODEL:LINK", "samsung160s"},
	"samsung:sim":               {"`samsung`", "samsung16t2", "futaba1202"},
	"futaba1212":                {"link is missing", "hid, uart, tcp, i2c or sim"},
	"samsung20l2:hid":           {"`hid`", "uart, tcp or sim"},
	"samsung20l2:uart":          {"device is missing", "samsung20l2:uart:"},
	"futaba1212:i2c: ?addr=112": {"device is missing", "/dev/i2c-1"},
	"samsung20l2:sim:COM3":      {"takes no device", "COM3"},
	"samsung16t2:gpio:rs=1":     {"takes no device", `"?"`},
	"samsung20l2:uart:CO\x00M3": {"control character"},

	"samsung20l2:uart:COM3&baud=9600":           {"option baud is part of the device"},
	"futaba1212:hid:pid=1015":                   {"option pid is part of the device"},
	"samsung20l2:uart:COM3?speed=9600":          {"`speed`", "baud, parity, flow, wholerows, sharedline or brightness"},
	"samsung20l2:uart:COM3?font=6x8":            {"samsung20l2:uart has no option `font`"},
	"samsung20l2:sim?baud=9600":                 {"samsung20l2:sim has no option `baud`"},
	"samsung20l2:sim?glass=raw0f":               {"raw0f", "use worst"},
	"futaba1212:sim?continue3f":                 {"no option `continue3f`"},
	"futaba1212:i2c:1?rs=0":                     {"no option `rs`"},
	gpio8 + "&raw0f":                            {"no option `raw0f`"},
	"samsung20l2:uart:COM3?baud=9600&BAUD=9600": {"baud is given twice"},
	"samsung20l2:uart:COM3?baud":                {"baud has no value"},
	"samsung20l2:uart:COM3?baud=0":              {"baud cannot be `0`"},
	"samsung20l2:uart:COM3?baud=-9600":          {"baud cannot be `-9600`"},
	"samsung160s:uart:COM3?baud=38400":          {"9600 or 19200"},
	"futaba1212:uart:COM3?baud=115200":          {"9600, 19200 or 38400"},
	"samsung20l2:uart:COM3?parity=mark":         {"none, even or odd"},
	"samsung20l2:uart:COM3?flow=xonxoff":        {"rtscts or none"},
	"samsung20l2:sim?wholerows=":                {"wholerows has no value"},
	"samsung20l2:sim?wholerows=maybe":           {"true or false"},
	"samsung20l2:sim?brightness=101":            {"0 to 100"},
	"samsung16t2:sim?cols=41":                   {"0 to 40"},
	"samsung16t2:sim?rows=-1":                   {"1 or 2"},
	"samsung160s:sim?font=8x16":                 {"6x8 or 11x16"},
	"samsung160s:sim?glass=plainsizes":          {"raw0f, keeplayers"},
	"futaba1202:hid?language=de":                {"zh-hans, zh-hant, ja or ko"},
	"futaba1202:hid?wideglyphs=A":               {"wideglyphs", "'A'"},
	"futaba1202:hid?pid=12345":                  {"hexadecimal"},
	"futaba1202:hid?vid=0":                      {"0001 to ffff"},
	"futaba1212:i2c:1?addr=0xE0":                {"7-bit", "0x70"},
	"samsung16t2:i2c:1?addr=3f":                 {"0x27 or 39"},
	"samsung16t2:i2c:1?e=8":                     {"0 to 7"},
	"samsung16t2:i2c:1?data=4,5,6":              {"four outputs"},
	"samsung16t2:i2c:1?rs=4":                    {"P4 is named twice", "rs", "DB4"},

	"samsung20l2:tcp":                       {"device is missing", "samsung20l2:tcp:HOST:PORT"},
	"samsung20l2:tcp:server":                {"HOST:PORT"},
	"samsung20l2:tcp:4001":                  {"HOST:PORT"},
	"samsung20l2:tcp::4001":                 {"HOST:PORT"},
	"samsung20l2:tcp:[::1]":                 {"HOST:PORT"},
	"samsung20l2:tcp:2001:db8::7:4001":      {"brackets"},
	"samsung20l2:tcp://server:4001":         {"`//server`", "no host name"},
	"samsung20l2:tcp:my server:4001":        {"no host name"},
	"samsung20l2:tcp:192.0.2.700:4001":      {"no host name"},
	"samsung20l2:tcp:[2001:db8:7]:4001":     {"no host name"},
	"samsung20l2:tcp:server:0":              {"1 to 65535"},
	"samsung20l2:tcp:server:65536":          {"1 to 65535"},
	"samsung20l2:tcp:server:telnet":         {"1 to 65535"},
	"samsung20l2:tcp:server:4001:baud=9600": {"option baud is part of the device"},
	"samsung160s:tcp:server:4001?baud=2400": {"9600 or 19200"},
	"futaba1212:tcp:server:4001?flow=none":  {"no option `flow`"},
	"futaba1202:tcp:server:4001":            {"`tcp` is not a possible link"},

	"samsung16t2:gpio":                       {"no pin is given for rs, e or data"},
	"samsung16t2:gpio?rs=A&data=1,2,3,4":     {"no pin is given for e;"},
	"samsung16t2:gpio?rs=A&e=B&data=1,2,,4":  {"DB6", "missing"},
	"samsung16t2:gpio?rs=A&e=B&data=1,2,3":   {"4 or 8 pins"},
	"samsung160s:gpio?rs=A&e=B&data=1,2,3,4": {"use 8 pins"},
	"samsung16t2:gpio?rs=A,e=B&data=1,2,3,4": {"rs cannot be"},
	gpio8 + "&mode=i80&rw=C":                 {"use m68"},
	gpio4 + "&mode=i80":                      {"no pin is given for rw"},
	gpio4 + "&busy=db7":                      {"no pin is given for rw"},
	gpio4 + "&reset=gpio17":                  {"GPIO17 is named twice", "DB5", "reset"},
}

func TestWrongAddressesSayWhatIsRight(t *testing.T) {
	for address, wants := range badAddresses {
		d, glass, err := connect.OpenEmulated(address)
		if d != nil || glass != nil {
			t.Errorf("%q gave a display with its error", address)
		}
		checkError(t, err, connect.ErrAddress, wants...)
		if _, infoErr := connect.Info(address); err != nil && (infoErr == nil || infoErr.Error() != err.Error()) {
			t.Errorf("Info(%q) = %v, but Open gives %v", address, infoErr, err)
		}
	}
}

func checkError(t *testing.T, err, sentinel error, wants ...string) {
	t.Helper()
	if !errors.Is(err, sentinel) {
		t.Errorf("got %v, want %v with %q", err, sentinel, wants)
		return
	}
	// An error repeats the address, which must not be what satisfies the test.
	_, reason, quoted := strings.Cut(err.Error(), "`: ")
	if !quoted {
		reason = err.Error()
	}
	for _, want := range wants {
		if !strings.Contains(reason, want) {
			t.Errorf("error %q lacks %q", err, want)
		}
	}
}

func FuzzAddress(f *testing.F) {
	for _, c := range goodAddresses {
		f.Add(c.address)
	}
	for address := range badAddresses {
		f.Add(address)
	}
	f.Fuzz(func(t *testing.T, address string) {
		info, err := connect.Info(address)
		switch {
		case err != nil && (!errors.Is(err, connect.ErrAddress) || info != vfd.Info{}):
			t.Fatalf("Info(%q) = %+v, %v", address, info, err)
		case err == nil && (info.Cols == 0 || info.Rows == 0):
			t.Fatalf("Info(%q) has no cells", address)
		}
		if padded, _ := connect.Info(" " + address + "\n"); padded != info {
			t.Fatalf("white space around %q changes %+v to %+v", address, info, padded)
		}
	})
}
