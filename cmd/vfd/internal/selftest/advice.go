package selftest

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	otherROM = "Some characters are wrong: this module's ROM differs from the driver's table, and text with them " +
		"will be wrong too. Please report which, with the module's label."
	noGlyphs = "Other characters stand in their place: the module is a look-alike without user glyphs."
	badDots  = "They are upside down or scrambled: this module packs its dots in another order than the driver. " +
		"Please report that, with its label."
	lostCharacters = "Parts are missing or shifted: characters are lost on the way. Try a shorter cable, or set the " +
		"display to a lower baud rate."
	wrongPort = `Nothing: the display cannot answer, so the wrong port gives no error; "vfd list" shows them all. ` +
		"Some displays need a crossed (null modem) cable, or take their power from a pin of the port."
	serverSettings = "Nothing, or nonsense: the baud rate and parity are set on the server, and must be the display's. " +
		"Most pole displays have 9600 baud, 8 bits and no parity. The server's port must be in raw mode."
	rs232Levels = "Nothing, or nonsense at every baud rate: the module needs true RS-232 levels. A TTL adapter or a " +
		"board's own UART pins give the opposite polarity; use an RS-232 adapter, or add a MAX232."
	noWires          = "An emulator has no wires to get wrong. If its picture is wrong, please report a fault in this program."
	wrongAnswer      = "An earlier answer may have been wrong. Run the test again, and if it ends the same way, please report it."
	otherSize        = "the module has another size, so check the model in the address."
	jumpersAtPowerOn = "After moving a jumper, switch the module off and on."
	gpioOrder        = "Wrong characters: data wires are swapped or loose. data= lists the lowest bit first"
)

// wiring is what can go wrong with each model on each of its links.
var wiring = map[string][]string{
	"samsung20l2:uart": {
		"Baud rate, by jumpers 1 and 2: both open 9600, only 2 short 4800, only 1 short 2400, both short 19200. " +
			"Parity: 3 open none, only 3 short odd, 3 and 4 short even. " + jumpersAtPowerOn,
		"Nothing: the port's TXD goes to pin 2 and its ground to pin 3. The module cannot answer, so the wrong port " +
			`gives no error; "vfd list" shows them all.`,
		rs232Levels,
		"Patterns of its own: jumper 5 is short, which starts the module's own test. Open it.",
	},
	"samsung160s:uart": {
		"Baud rate, by J1: open 9600, short 19200. Use no parity. " + jumpersAtPowerOn,
		"Nothing: TXD goes to pin 2 of the serial connector and ground to pin 3, and /RST on pin 4 must not be low.",
		"Nothing, or nonsense at both rates: the module takes 5 V TTL levels, with a high of at least 4.0 V. A 3.3 V " +
			"board or adapter needs a level shifter. Never connect an RS-232 port: it can damage the module.",
	},
	"futaba1212:uart": {
		"Baud rate, by J1 and J2: both open 9600, only J1 short 19200, only J2 short 38400. " +
			"Parity: J3 open none, J3 and J4 short odd, only J3 short even. " + jumpersAtPowerOn,
		"Nothing: the port's TXD goes to CN2 pin 4, its RXD to pin 5, its CTS to pin 1 and its ground to pin 3.",
		"A timeout: the module's RTS does not reach CTS. With a three-wire cable, add flow=none.",
		rs232Levels,
		"Patterns of its own: J6 is short, which starts the module's own test. Open it.",
	},
	"futaba1212:hid": {
		"Nothing, though the module is found: VBUS does not power the tube, which needs its own 5 V on CN3 pin 7.",
		`Another module lights up, or none: "vfd list" gives the address of each.`,
	},
	"futaba1202:hid": {
		"Nothing, though the module is found: check the 5 V on CN1 pin 1, which is not the USB cable's VBUS on pin 4.",
		"Nothing after a flash write: the module is still in flash mode. Switch it off and on.",
		`Another module lights up, or none: "vfd list" gives the address of each.`,
	},
	"futaba1212:i2c": {
		"Nothing, or no acknowledgement: SCL goes to CN1 pin 2, SDA to pin 3 and ground to pin 4. The address is 0x70.",
		"Nonsense, even with the option paced: the bus must run at 400 kHz or less, on short wires.",
		"The module's bus is at 5 V: a 3.3 V board needs a level shifter.",
	},
	"samsung16t2:i2c": {
		"No acknowledgement: a backpack is usually at addr=0x27 or addr=0x3F.",
		"Nothing, or nonsense: the backpack is wired in another way than RS on P0, R/W on P1, E on P2 and data on " +
			"P4 to P7. Give its ports with rs=, rw=, e= and data=.",
		"Nothing: keep JP1 open, or the backpack's contrast voltage can hold the module in reset. JP0 must be open too.",
		"The backpack's bus is at 5 V: a 3.3 V board needs a level shifter.",
	},
	"samsung16t2:gpio": {
		"Nothing: RS goes to pin 4 and E to pin 6. R/W on pin 5 must be grounded unless rw= names it. " +
			"With JP1 closed, /RST on pin 3 must be high.",
		"Nothing: JP0 must be open for mode=m68, the default, and short for mode=i80.",
		gpioOrder + "; four wires go to DB4 to DB7, which are pins 11 to 14.",
		"Nothing, or wrong now and then: logic high is 3.5 V, so a 3.3 V board needs a level shifter.",
	},
	"samsung160s:gpio": {
		"Nothing: RS goes to pin 4 and E to pin 6. R/W on pin 5 must be grounded unless rw= names it.",
		gpioOrder + ", D0 to D7 on pins 7 to 14.",
		"A timeout: busy is on pin 14 as shipped (busy=db7), and on pin 3 only with J2 open and J3 short.",
		"Nothing, or wrong now and then: logic high is 4.0 V, so a 3.3 V board needs a level shifter.",
	},
}

// linkAdvice says why not even plain text may arrive.
func linkAdvice(a address) []string {
	if a.link() == "sim" {
		return []string{noWires}
	}
	advice := []string{"Nothing at all: check the supply, " + models[a.model].supply + ", and that host and module share a ground."}
	if a.link() == "uart" {
		advice = append(advice, fmt.Sprintf("Nonsense, or only some characters: the module's baud rate or parity is not the "+
			"address's, which has baud=%s and parity=%s.", cmp.Or(a.value("baud"), "9600"), cmp.Or(a.value("parity"), "none")))
	}
	if a.link() == "tcp" {
		return append(advice, serverSettings)
	}
	if own, ok := wiring[a.model+":"+a.link()]; ok {
		return append(advice, own...)
	}
	return append(advice, wrongPort, rs232Levels)
}

// noRateAdvice says why a search read no text at all.
func noRateAdvice(a address) []string {
	const power = "Nothing at all: check that the display has power. Most show a greeting when they are switched on, " +
		"and many show their speed and commands too."
	if a.link() == "tcp" {
		return []string{power, serverSettings + " Try another rate there, and run the test again."}
	}
	return []string{power, wrongPort, rs232Levels, fmt.Sprintf(
		"Nonsense each time: the display may have a parity or a rare speed. Name them, as in '%s?parity=even&baud=1200'.", a.device())}
}

func thirdWayAdvice(a address) []string {
	return append([]string{"Neither reading gave the right picture. If it is the same each time, this module reads its " +
		"datasheet in a third way: please report what you saw, with the module's label."}, lostBytesAdvice(a)...)
}

// lostBytesAdvice says why a link that carries a little text may spoil more.
func lostBytesAdvice(a address) []string {
	const lost = "Parts are missing or shifted: "
	switch model, link := a.model, a.link(); {
	case link == "sim":
		return []string{noWires}
	case slices.Contains(poleModels, model):
		return []string{lostCharacters}
	case link == "uart" && model == "samsung160s":
		return []string{lost + "the module was busy. Use 9600 baud, or wire SBUSY to CTS and add flow=rtscts."}
	case link == "uart":
		return []string{lost + "the module was busy. Wire its RTS to the port's CTS, and do not use flow=none."}
	case link == "gpio":
		return []string{lost + "strobes are lost. Shorten the wires, and on a 3.3 V board use a level shifter."}
	case link == "i2c" && model == "futaba1212":
		return []string{lost + "bytes are lost. Add the option paced, shorten the wires, and on a 3.3 V board use a level shifter."}
	case link == "i2c":
		return []string{lost + "bytes are lost. Shorten the wires, slow the bus down, and on a 3.3 V board use a level shifter."}
	case link == "hid":
		return []string{lost + "try a shorter USB cable, no hub, and a stronger supply."}
	}
	return []string{lost + "the module was busy. Wire its busy signal to the server's CTS, and turn on flow control there."}
}
