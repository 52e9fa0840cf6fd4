package selftest

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vfd/vfd"
)

const (
	pages  = "pages"
	glyphs = "glyphs"
	// enoughGlyphs is the option's default. The driver uses no more than a screenful.
	enoughGlyphs = 95
	// glyphCodes are those that the driver gives its glyphs, in its order.
	glyphCodes = "`^{}@&\"ahnuvwyAHNUVWdefrtxEFLRTXYjJ;#=*?"
)

// poleModels can be taken for each other.
var poleModels = []string{"escpos", "cd5220", "logic", "samsung20l2"}

// poleSteps find a pole display's options. Each looks at the address when its
// turn comes, since a search learns the model on the way.
func poleSteps() []step {
	escposOnly := func(a address) string {
		if a.model() != "escpos" {
			return "this display has no such choice"
		}
		return ""
	}
	prices := step{title: "Changing a price", point: new(partialUpdates(anyPole)), essential: true, advice: []string{lostCharacters}}
	prices.skip = func(a address) string {
		if a.model() == "cd5220" {
			return "this display gets whole rows anyway"
		}
		return ""
	}
	return []step{
		{title: "Foreign letters", find: (*tester).findPages, skip: escposOnly},
		{title: "Shapes of its own", find: (*tester).findGlyphs, skip: escposOnly},
		prices,
	}
}

// poleOpenPoints are those of poleSteps that a known model has.
func poleOpenPoints(info vfd.Info, a address) []step {
	if info.Model == "cd5220" && a.has(wholeRows) {
		return []step{{
			title: "Changing a price", scenes: []scene{partialUpdates(info).trials[0].scene},
			advice: []string{"The display loses characters when part of a row changes. Take wholerows out of the address."},
		}}
	}
	return slices.DeleteFunc(poleSteps(), func(s step) bool { return s.skip(a) != "" })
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
	// larger has all these pages and more.
	larger *numbering
}

var numberings = []numbering{
	{model: "escpos", pages: "epson", letters: []letter{{19, 0xD5, '€'}, {17, 0x86, 'Ж'}, {18, 0x9D, 'Ł'}, {2, 0xC6, 'ã'}, {16, 0xDE, 'Þ'}}},
	{
		model: "escpos", pages: "aures", letters: []letter{{19, 0xD5, '€'}, {11, 0x86, 'Ж'}, {9, 0x9D, 'Ł'}, {12, 0xDF, 'Я'}, {17, 0xEB, 'λ'}},
		larger: &numbering{model: "escpos", pages: "aures300", letters: []letter{{18, 0xA3, 'Ł'}, {18, 0x8E, 'Ž'}}},
	},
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

func (t *tester) findPages(ctx context.Context) (bool, error) {
	t.person.say("Each make keeps its foreign letters in other places. " + noFault)
	ownList := strings.Contains(t.result.value(pages), ":")
	for i, n := range numberings {
		if ownList && strings.Contains(n.pages, ":") || n.model != "escpos" && t.working.link() == "sim" {
			continue
		}
		if i > 0 {
			t.person.say("Trying another make's.")
		}
		seen, err := t.ask(ctx, t.working, n.scene())
		if seen && n.larger != nil {
			t.person.say("Some of this make have more.")
			var more bool
			more, err = t.ask(ctx, t.working, n.larger.scene())
			if more {
				n = *n.larger
			}
		}
		if err != nil {
			return false, err
		}
		if seen {
			t.adoptNumbering(n)
			return true, nil
		}
	}
	if ownList {
		t.person.say("It is of no make that this test knows. Your list of pages stays in the address, untested.")
	} else {
		t.person.say("The driver will use only the letters that every make has.")
		t.change(func(a address) address { return a.without(pages) })
	}
	return true, nil
}

func (t *tester) adoptNumbering(n numbering) {
	if n.model != "escpos" {
		t.person.say("This is a Samsung 20L203DA12, or a display like it.")
		t.change(func(a address) address { return a.as(n.model).without(pages, glyphs) })
		return
	}
	t.person.say("This display can use the option pages=" + n.pages + ".")
	t.change(func(a address) address { return a.set(pages, n.pages) })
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
		"for good, in place of shapes that another program has taught them. Answer n, and the driver will send none.")
	agreed, err := t.person.agrees(ctx, "Send shapes?")
	if err != nil {
		return false, err
	}
	room := 0
	if agreed {
		room, err = t.countGlyphs(ctx)
	}
	if err != nil {
		return false, err
	}
	t.person.say(fmt.Sprintf("The address gets the option glyphs=%d.", room))
	// Even the default is worth saying: a driver that is not told repaints after each definition.
	t.change(func(a address) address { return a.set(glyphs, strconv.Itoa(room)) })
	// A driver would leave the arrows standing in the display's memory.
	return true, t.send(t.working, inESCPOS(""))
}

func (t *tester) countGlyphs(ctx context.Context) (int, error) {
	t.person.say("Not all can learn equally many. " + noFault)
	all, err := t.ask(ctx, t.working, scene{probe: arrows(), looks: "both rows full of arrows that point up, and nothing else."})
	if all || err != nil {
		return enoughGlyphs, err
	}
	some := scene{probe: arrows(), looks: "some arrows or none, among other characters."}
	return t.count(ctx, some, "How many arrows point up?", len(glyphCodes))
}
