// Package futaba holds what the emulated GP1212A02A and GP1202B02C share:
// command parsing, report framing, dot memory, character ROMs, flash and
// scrolling. It shares no code with the drivers that it is there to check.
package futaba

import (
	"errors"
	"fmt"
	"strings"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// Command is one row of a datasheet's command table.
type Command struct {
	Name string
	// Format lists the bytes before the data, in hexadecimal:
	//
	//	1B        this byte
	//	Pm=30-31  a parameter that is this command only within the range
	//	Ps:30-35  a parameter that is a violation outside the range
	//	aL        any parameter
	//
	// The first two kinds make up the code, and come first.
	Format string
	// Text marks a character, of which a report may hold a whole run.
	Text bool
	// Note, if set, adds to the trace.
	Note func(params []byte) string
	// Enough, if set, ends the parameters before Format does.
	Enough func(params []byte) bool
	// Length, if set, counts the data bytes. They are taken even when the
	// command is refused.
	Length func(params []byte) int

	// Run carries out the whole command. An error is a violation.
	Run func(params, data []byte) error
	// Do replaces Run where nothing can fail once the parameters are in range.
	Do func(params []byte)
	// Stream replaces Run where data takes effect byte by byte. It may return
	// both a sink and a violation.
	Stream func(params []byte) (Sink, error)

	code, params []field
}

// Sink takes the i-th data byte of a command.
type Sink func(i int, b byte)

// field is one byte of a Format.
type field struct {
	name      string // empty for a fixed byte
	low, high byte
}

// unknown stands for any bytes that begin no command.
var unknown = Command{Name: "Unknown command"}

// Set is a module's commands, arranged by code.
type Set struct{ root node }

type node struct {
	next    map[byte]*node
	command *Command
}

// NewSet takes over the commands. It panics on a malformed or ambiguous table.
func NewSet(commands []Command) *Set {
	s := new(Set)
	for i := range commands {
		c := &commands[i]
		c.readFormat()
		s.root.insert(c.code, c)
	}
	return s
}

func (n *node) insert(code []field, c *Command) {
	if n.command != nil || len(code) == 0 && n.next != nil {
		panic("futaba: ambiguous code for " + c.Name)
	}
	if len(code) == 0 {
		n.command = c
		return
	}
	if n.next == nil {
		n.next = map[byte]*node{}
	}
	for b := int(code[0].low); b <= int(code[0].high); b++ {
		if n.next[byte(b)] == nil {
			n.next[byte(b)] = new(node)
		}
		n.next[byte(b)].insert(code[1:], c)
	}
}

func (c *Command) readFormat() {
	for word := range strings.FieldsSeq(c.Format) {
		if name, span, ok := strings.Cut(word, "="); ok {
			f := readField(name, span)
			c.code, c.params = append(c.code, f), append(c.params, f)
		} else if name, span, ok := strings.Cut(word, ":"); ok {
			c.params = append(c.params, readField(name, span))
		} else if len(word) == 2 && strings.Trim(word, "0123456789ABCDEF") == "" {
			c.code = append(c.code, readField("", word+"-"+word))
		} else {
			c.params = append(c.params, field{word, 0x00, 0xFF})
		}
	}
}

func readField(name, span string) field {
	f := field{name: name}
	if _, err := fmt.Sscanf(span, "%X-%X", &f.low, &f.high); err != nil {
		panic("futaba: malformed range " + span)
	}
	return f
}

func (c *Command) checkRanges(params []byte) error {
	for i, b := range params {
		if f := c.params[i]; b < f.low || b > f.high {
			return fmt.Errorf("%s is %02X, outside %02X to %02X", f.name, b, f.low, f.high)
		}
	}
	return nil
}

func (c *Command) describe(params []byte, length int) string {
	var s strings.Builder
	s.WriteString(c.Name)
	for i, b := range params {
		fmt.Fprintf(&s, " %s=%02X", c.params[i].name, b)
	}
	if c.Length != nil {
		fmt.Fprintf(&s, " + %d bytes", length)
	}
	if c.Note != nil {
		s.WriteString(" " + c.Note(params))
	}
	return s.String()
}

// Check returns the first error that allow finds among the commands in stream,
// which must all be known and whole. It runs none of them.
func (s *Set) Check(stream []byte, allow func(*Command) error) error {
	var first error
	skip := errors.New("not run")
	p := NewParser(silence{}, s, func(c *Command) error {
		if first == nil && c == &unknown {
			first = errors.New("it holds an unknown command")
		} else if first == nil {
			first = allow(c)
		}
		return skip
	})
	for _, b := range stream {
		p.Receive(b)
	}
	if first == nil && !p.idle() {
		return errors.New("it ends in the middle of a command")
	}
	return first
}

// silence is the host of a Parser that runs no command, and wants to hear nothing.
type silence struct{ glass.Host }

func (silence) Violation(string) {}
func (silence) Tracing() bool    { return false }
