package selftest

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vfd/vfd"
)

const (
	// enoughGlyphs is the option's default. The driver uses no more than a screenful.
	enoughGlyphs = 95
	// glyphCodes are those that the driver gives its glyphs, in its order.
	glyphCodes = "`^{}@&\"ahnuvwyAHNUVWdefrtxEFLRTXYjJ;#=*?"
)

// poleModels can be taken for each other.
var poleModels = []string{"escpos", "cd5220", "logic", "samsung20l2"}

// poleSteps find a pole display's options.
func poleSteps(a address) []step {
	letters := foreignLetters(a)
	shapes := step{title: "Shapes of its own", find: (*tester).findGlyphs}
	if a.model != "escpos" {
		letters.leftOut = "this display has no such choice"
		shapes.leftOut = letters.leftOut
	}
	return []step{letters, shapes, changingAPrice(a)}
}

// polePoints are those of poleSteps that a known model has.
func polePoints(_ vfd.Info, a address) []step {
	return slices.DeleteFunc(poleSteps(a), func(s step) bool { return s.leftOut != "" })
}

// changingAPrice changes text that only the command to move the cursor reaches.
func changingAPrice(a address) step {
	v := textScene(anyPole, "these two prices, with no digit missing and no #:", "Price    1.25 each", "Total    7.50 to pay")
	v.draw = func(d vfd.Display) error {
		return cmp.Or(d.Show("Price    #### each", "Total    #### to pay"), d.PrintAt(9, 0, "1.25"), d.PrintAt(9, 1, "7.50"))
	}
	s := step{title: "Changing a price"}
	switch {
	case a.model != "cd5220":
		s.doubt = "Some displays lose a character when only part of a row changes."
		s.trials = offThenOn(a, wholeRows, v)
		s.essential = true
		s.advice = []string{lostCharacters}
	case a.has(wholeRows):
		s.scenes = []scene{v}
		s.advice = []string{"The display loses characters when part of a row changes. Take wholerows out of the address."}
	default:
		s.leftOut = "this display gets whole rows anyway"
	}
	return s
}

// inESCPOS resets a display that is known to speak ESC/POS, and then sends data.
func inESCPOS(data string) *probe {
	return &probe{parts: []string{"\x1b=\x02\x1b@", data}}
}

// letter is a character that no other page of a display has at its code.
type letter struct {
	page, code byte
	shape      rune
}

// numbering is one make's numbers for its code pages.
type numbering struct {
	model, pages string
	letters      []letter
}

var auresLetters = []letter{{19, 0xD5, '€'}, {11, 0x86, 'Ж'}, {9, 0x9D, 'Ł'}, {12, 0xDF, 'Я'}, {17, 0xEB, 'λ'}}

var numberings = []numbering{
	{model: "escpos", pages: "epson", letters: []letter{{19, 0xD5, '€'}, {17, 0x86, 'Ж'}, {18, 0x9D, 'Ł'}, {2, 0xC6, 'ã'}, {16, 0xDE, 'Þ'}}},
	{model: "escpos", pages: "aures300", letters: append([]letter{{18, 0x8E, 'Ž'}}, auresLetters...)},
	{model: "escpos", pages: "aures", letters: auresLetters},
	// It has the commands of ESC/POS, but numbers and a driver of its own.
	{model: "samsung20l2", letters: []letter{{2, 0x86, 'Ж'}, {7, 0x9D, 'Ł'}, {1, 0xC6, 'ã'}, {3, 0xA2, 'λ'}}},
	// The one page that a shop would miss most.
	{model: "escpos", pages: "0:437,19:858", letters: []letter{{19, 0xD5, '€'}, {19, 0xC6, 'ã'}}},
}

func (n numbering) scene() scene {
	var data, text strings.Builder
	for _, l := range n.letters {
		// A display that lacks the page stays in the one before.
		data.Write([]byte{0x1B, 't', 0, 0x1B, 't', l.page, l.code, ' ', ' '})
		text.WriteString(string(l.shape) + "  ")
	}
	v := textScene(anyPole, "every one of "+theseCharacters, text.String())
	v.probe = inESCPOS(data.String())
	return v
}

func (n numbering) finding(a address) finding {
	if n.model != "escpos" {
		return finding{a.as(n.model).without(pages, glyphs), "This is a Samsung 20L203DA12, or a display like it."}
	}
	return finding{a.set(pages, n.pages), "This display can use the option pages=" + n.pages + "."}
}

func foreignLetters(a address) step {
	s := step{title: "Foreign letters", doubt: "Each make keeps its foreign letters in other places."}
	s.otherwise = &finding{a.without(pages), "The driver will use only the letters that every make has."}
	ownList := strings.Contains(a.value(pages), ":")
	if ownList {
		s.otherwise = &finding{a, "It is of no make that this test knows. Your list of pages stays in the address, untested."}
	}
	for _, n := range numberings {
		if ownList && strings.Contains(n.pages, ":") || n.model != "escpos" && a.link() == "sim" {
			continue
		}
		s.trials = append(s.trials, trial{n.scene(), a, n.finding(a)})
	}
	return s
}

// arrows fills the screen with arrows, by the codes that the driver has for
// glyphs: a display that stores them then still has its digits.
//
// A display without glyphs takes the columns for text and commands. These are
// harmless, where a real character's could be one that stores a setting.
func arrows() *probe {
	var data []byte
	for _, code := range []byte(glyphCodes) {
		data = append(data, 0x1B, '&', 1, code, code, 5, 0x10, 0x20, 0x7F, 0x20, 0x10)
	}
	const clearScreen, glyphsOn = "\x0c", "\x1b%\x01"
	return inESCPOS(string(data) + clearScreen + glyphsOn + glyphCodes)
}

func (t *tester) findGlyphs(ctx context.Context) (bool, error) {
	t.person.say("Most displays can learn the shapes of letters that they lack, such as €. Some makes store these " +
		"for good, in place of shapes that another program has taught them. If you answer n, the driver will send none.")
	reply, err := t.person.ask(ctx, whether("Send shapes?"))
	if err != nil {
		return false, err
	}
	t.report.answer(reply)
	room := 0
	if reply == yes {
		room, err = t.countGlyphs(ctx)
	}
	if err != nil {
		return false, err
	}
	// Even the default is worth saying: a driver that is not told repaints after each definition.
	t.adopt(finding{t.address.set(glyphs, strconv.Itoa(room)), fmt.Sprintf("The address gets the option glyphs=%d.", room)})
	return true, nil
}

func (t *tester) countGlyphs(ctx context.Context) (int, error) {
	t.person.say("Not all can learn equally many. " + noFault)
	all, err := t.ask(ctx, t.address, scene{probe: arrows(), looks: "both rows full of arrows that point up, and nothing else."})
	if all || err != nil {
		return enoughGlyphs, err
	}
	some := scene{probe: arrows(), looks: "some arrows or none, among other characters."}
	return t.count(ctx, some, "How many arrows point up?", len(glyphCodes))
}
