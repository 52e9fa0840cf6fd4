// Package lines reads text line by line from a stream of any length, in the
// encodings and with the line endings that people's programs write.
package lines

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Options are the settings of [Read].
type Options struct {
	// Encoding is that of input with no byte-order mark. The zero value is UTF-8.
	Encoding Encoding
	// Longest is the number of bytes after which a line is cut.
	Longest int
}

// A Line is one line of the input, without its end.
type Line struct {
	Number int
	Text   string
	// Cut says that Text is only the start of the line.
	Cut bool
	// Misread is the first sign in this line that the encoding is wrong. Text has
	// U+FFFD for bad bytes.
	Misread error
}

// Read gives each line of r to each, as soon as its end arrives or it is too
// long. It returns at the end of r, or with its first error.
func Read(r io.Reader, opts Options, each func(Line)) error {
	s := splitter{each: each, longest: opts.Longest, line: Line{Number: 1}}
	raw := bufio.NewReader(&stickyReader{r: r})
	encoding, text := opts.Encoding, raw
	switch marked, ok := skipMark(raw); {
	case ok:
		encoding = marked
	case encoding == Encoding{}:
		text = bufio.NewReader(&utf16Sniffer{r: raw, found: func(name string) {
			s.line.Misread = fmt.Errorf("line %d is not UTF-8, and looks like %s with no byte-order mark; add \"-encoding %[2]s\"", s.line.Number, name)
		}})
	}
	if encoding.codec != nil {
		text = bufio.NewReader(encoding.codec.NewDecoder().Reader(raw))
	}

	for {
		char, size, err := text.ReadRune()
		if err == io.EOF {
			s.finish()
			return nil
		} else if err != nil {
			return err
		}
		// A decoder marks bad bytes with U+FFFD, which in UTF-8 may also be meant.
		if char == utf8.RuneError && (size == 1 || encoding.codec != nil) && s.line.Misread == nil {
			s.line.Misread = fmt.Errorf("line %d is not %s; name its encoding, as in \"-encoding windows-1252\" or \"-encoding utf-16le\"", s.line.Number, encoding)
		}
		s.add(char)
	}
}

// stickyReader repeats an error that a Peek would swallow, such as the one
// end of input that Ctrl-D gives.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

type splitter struct {
	each    func(Line)
	longest int
	line    Line
	text    []byte
	// partner is the second half of a line ending that may follow, or 0.
	// Waiting to see whether it does would hold back the line of a lone CR.
	partner rune
	// secondCR is a CR after a CR. It ends an empty line, unless LF follows:
	// CR CR LF is a CR LF that went through a second conversion.
	secondCR bool
}

func (s *splitter) add(char rune) {
	partner, secondCR := s.partner, s.secondCR
	s.partner, s.secondCR = 0, false
	if secondCR && char != '\n' {
		s.endLine()
	}
	switch {
	case char == '\r' && partner == '\n':
		s.partner, s.secondCR = partner, true
	case char == '\r' || char == '\n':
		if char != partner {
			s.partner = '\r' + '\n' - char
			s.endLine()
		}
	case char == '\u0085' || char == '\u2028' || char == '\u2029':
		s.endLine()
	case len(s.text) < s.longest:
		s.text = utf8.AppendRune(s.text, char)
	case !s.line.Cut:
		s.line.Cut = true
		s.give()
	}
}

func (s *splitter) give() {
	s.line.Text = string(s.text)
	s.each(s.line)
}

func (s *splitter) endLine() {
	if !s.line.Cut {
		s.give()
	}
	s.line, s.text = Line{Number: s.line.Number + 1}, s.text[:0]
}

// finish gives a last line that has no end, unless it is only padding or the Ctrl-Z of DOS.
func (s *splitter) finish() {
	if s.secondCR || s.line.Misread != nil || strings.Trim(string(s.text), "\x00\x1a") != "" {
		s.endLine()
	}
}
