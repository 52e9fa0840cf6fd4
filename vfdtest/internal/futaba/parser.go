package futaba

import (
	"fmt"

	"github.com/vfd/vfd/vfdtest/internal/glass"
)

// Parser cuts a byte stream into commands and runs them. A half-received
// command waits for ever, and 00 between commands is ignored.
type Parser struct {
	// AdmitFiller, if set, is asked about each 00 between commands. Its error
	// is a violation, once for a run of them.
	AdmitFiller   func() error
	fillerRefused bool

	host  glass.Host
	set   *Set
	admit func(*Command) error

	at      *node    // how far the code has come; the root between commands
	command *Command // nil until the code is complete
	refused bool
	code    []byte
	params  []byte
	data    []byte
	sink    Sink
	length  int // data bytes in all; 0 until the parameters are complete
	got     int
}

// NewParser returns a parser that calls admit as soon as it has a command's
// code, known or not. An error from admit is a violation, and the command is
// then read to its end and ignored.
func NewParser(host glass.Host, set *Set, admit func(*Command) error) *Parser {
	return &Parser{host: host, set: set, admit: admit, at: &set.root}
}

// Reset forgets a half-received command.
func (p *Parser) Reset() {
	p.at, p.command, p.refused, p.sink = &p.set.root, nil, false, nil
	p.code, p.params, p.data = p.code[:0], p.params[:0], p.data[:0]
	p.length, p.got, p.fillerRefused = 0, 0, false
}

func (p *Parser) idle() bool { return len(p.code) == 0 }

// Receive takes the next byte.
func (p *Parser) Receive(b byte) {
	switch {
	case p.length > 0:
		p.receiveData(b)
	case p.command != nil:
		p.params = append(p.params, b)
		p.afterParam()
	case b != 0 || !p.idle():
		p.fillerRefused = false
		p.receiveCode(b)
	case p.AdmitFiller != nil && !p.fillerRefused:
		if err := p.AdmitFiller(); err != nil {
			p.fillerRefused = true
			p.host.Violation("Filler 00: " + err.Error())
		}
	}
}

func (p *Parser) receiveCode(b byte) {
	p.code = append(p.code, b)
	if p.at = p.at.next[b]; p.at == nil {
		_ = p.admit(&unknown) // one violation is enough
		what := fmt.Sprintf("%s % X", unknown.Name, p.code)
		if p.host.Tracing() {
			p.host.Trace(what)
		}
		p.host.Violation(what)
		p.Reset()
		return
	}
	if p.command = p.at.command; p.command == nil {
		return
	}
	for i, f := range p.command.code {
		if f.name != "" {
			p.params = append(p.params, p.code[i])
		}
	}
	p.refused = p.violates(p.admit(p.command))
	p.afterParam()
}

func (p *Parser) afterParam() {
	c := p.command
	if len(p.params) < len(c.params) && (c.Enough == nil || !c.Enough(p.params)) {
		return
	}
	p.refused = p.refused || p.violates(c.checkRanges(p.params))
	if c.Stream != nil && !p.refused {
		var err error
		p.sink, err = c.Stream(p.params)
		p.violates(err)
	}
	if c.Length != nil {
		p.length = c.Length(p.params)
	}
	if p.length == 0 {
		p.finish()
	}
}

func (p *Parser) receiveData(b byte) {
	if p.sink != nil {
		p.sink(p.got, b)
	} else if p.command.Run != nil && !p.refused {
		p.data = append(p.data, b)
	}
	if p.got++; p.got == p.length {
		p.finish()
	}
}

func (p *Parser) finish() {
	if p.host.Tracing() {
		p.host.Trace(p.command.describe(p.params, p.length))
	}
	switch c := p.command; {
	case p.refused:
	case c.Do != nil:
		c.Do(p.params)
	case c.Run != nil:
		p.violates(c.Run(p.params, p.data))
	}
	p.Reset()
}

// violates reports err, if there is one, against the current command.
func (p *Parser) violates(err error) bool {
	if err != nil {
		p.host.Violation(p.command.Name + ": " + err.Error())
	}
	return err != nil
}
