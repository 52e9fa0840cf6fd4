// Package lines reads text line by line from a stream of any length, in the
// encodings and with the line endings that people's programs write.
package lines

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// longest is the number of bytes kept of a line: far more than a row can show.
const longest = 4096

// ErrEncoding is input that is not in the encoding that it is read in.
var ErrEncoding = errors.New("wrong encoding")

// Options are the settings of [Read].
type Options struct {
	// Encoding is that of input with no byte-order mark. The zero value is UTF-8.
	Encoding Encoding
	// Misread is told of the first sign that the encoding is wrong, with an
	// error that wraps [ErrEncoding]. Reading goes on, with U+FFFD for bad bytes.
	Misread func(error)
}

// Read gives each line of r to each, as soon as its end arrives and without
// that end. It returns at the end of r, or with the first error from r or each.
func Read(r io.Reader, opts Options, each func(line string) error) error {
	s := splitter{each: each, number: 1}
	reported := false
	misread := func(format string, args ...any) {
		if !reported && opts.Misread != nil {
			opts.Misread(fmt.Errorf("%w: %s", ErrEncoding, fmt.Sprintf(format, args...)))
		}
		reported = true
	}

	raw := bufio.NewReader(&stickyReader{r: r})
	encoding, text := opts.Encoding, raw
	switch marked, ok := skipMark(raw); {
	case ok:
		encoding = marked
	case encoding == Encoding{}:
		text = bufio.NewReader(&utf16Sniffer{r: raw, found: func(name string) {
			misread("the input is not UTF-8, and looks like %s with no byte-order mark", name)
		}})
	}
	if encoding.codec != nil {
		text = bufio.NewReader(encoding.codec.NewDecoder().Reader(raw))
	}

	for {
		char, size, err := text.ReadRune()
		if err == io.EOF {
			return s.finish()
		} else if err != nil {
			return err
		}
		// A decoder marks bad bytes with U+FFFD, which in UTF-8 may also be meant.
		if char == utf8.RuneError && (size == 1 || encoding.codec != nil) {
			misread("line %d is not %s", s.number, encoding)
		}
		if err := s.add(char); err != nil {
			return err
		}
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
	each   func(string) error
	line   []byte
	number int
	// partner is the second half of a line ending that may follow, or 0.
	// Waiting to see whether it does would hold back the line of a lone CR.
	partner rune
	// secondCR is a CR after a CR. It ends an empty line, unless LF follows:
	// CR CR LF is a CR LF that went through a second conversion.
	secondCR bool
}

func (s *splitter) add(char rune) error {
	partner, secondCR := s.partner, s.secondCR
	s.partner, s.secondCR = 0, false
	if secondCR && char != '\n' {
		if err := s.endLine(); err != nil {
			return err
		}
	}
	switch char {
	case '\r', '\n':
		if char == partner {
			return nil
		}
		if char == '\r' && partner == '\n' {
			s.partner, s.secondCR = partner, true
			return nil
		}
		s.partner = '\r' + '\n' - char
	case '\u0085', '\u2028', '\u2029':
	default:
		if len(s.line) < longest {
			s.line = utf8.AppendRune(s.line, char)
		}
		return nil
	}
	return s.endLine()
}

func (s *splitter) endLine() error {
	line := string(s.line)
	s.line, s.number = s.line[:0], s.number+1
	return s.each(line)
}

// finish gives a last line that has no end, unless it is only padding or the Ctrl-Z of DOS.
func (s *splitter) finish() error {
	if !s.secondCR && strings.Trim(string(s.line), "\x00\x1a") == "" {
		return nil
	}
	return s.endLine()
}
