package lines

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is a named text encoding, and a flag.Value. The zero value is UTF-8.
type Encoding struct {
	name  string
	codec encoding.Encoding // nil for UTF-8
}

func (e Encoding) String() string { return cmp.Or(e.name, "UTF-8") }

// Set takes the names of the WHATWG and IANA lists, and the usual short forms.
func (e *Encoding) Set(name string) error {
	lower := strings.ToLower(strings.TrimSpace(name))
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(lower)
	for _, m := range marks() {
		if bare == strings.ToLower(strings.ReplaceAll(m.name, "-", "")) {
			*e = m.Encoding
			return nil
		}
	}
	aliases := map[string]string{
		"utf8sig": "utf-8", "utf16": "utf-16le", "utf32": "utf-32le", "macroman": "macintosh", "cp858": "ibm00858",
		"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "latin9": "iso-8859-15",
	}
	if alias, ok := aliases[bare]; ok {
		return e.Set(alias)
	}
	for _, spelling := range []string{lower, strings.ReplaceAll(lower, "_", "-"), bare} {
		codec, err := htmlindex.Get(spelling)
		if err != nil {
			// The IANA list has the DOS code pages, and nil for what it cannot decode.
			codec, _ = ianaindex.IANA.Encoding(spelling)
		}
		if codec != nil && codec != encoding.Replacement {
			*e = Encoding{lower, codec}
			return nil
		}
	}
	return errors.New("use a name such as windows-1252, cp850, koi8-r, shift_jis, gbk, big5, euc-kr or utf-16le")
}

type mark struct {
	Encoding
	bytes string
}

// marks lists the byte-order marks, each before any that it starts with.
func marks() []mark {
	return []mark{
		{Encoding{"UTF-8", nil}, "\xEF\xBB\xBF"},
		{Encoding{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}, "\xFF\xFE\x00\x00"},
		{Encoding{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}, "\x00\x00\xFE\xFF"},
		{Encoding{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, "\xFF\xFE"},
		{Encoding{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, "\xFE\xFF"},
	}
}

func skipMark(r *bufio.Reader) (Encoding, bool) {
	for _, m := range marks() {
		if startsWith(r, m.bytes) {
			_, _ = r.Discard(len(m.bytes))
			return m.Encoding, true
		}
	}
	return Encoding{}, false
}

// startsWith waits for no more bytes than it takes to tell, so a short first line is not held back.
func startsWith(r *bufio.Reader, prefix string) bool {
	for i := range len(prefix) {
		if head, err := r.Peek(i + 1); err != nil || head[i] != prefix[i] {
			return false
		}
	}
	return true
}

// utf16Sniffer watches the start of a stream for UTF-16, much of which is valid UTF-8 too.
type utf16Sniffer struct {
	r     io.Reader
	found func(name string)
	head  []byte
	told  bool
}

func (s *utf16Sniffer) Read(p []byte) (int, error) {
	const watched = 256
	n, err := s.r.Read(p)
	if room := watched - len(s.head); room > 0 && !s.told {
		s.head = append(s.head, p[:min(n, room)]...)
		if name := guessUTF16(s.head); name != "" {
			s.told = true
			s.found(name)
		}
	}
	return n, err
}

// guessUTF16 looks for a line feed or a run of one alphabet as 16-bit units. A
// stray NUL, or a run of them, is neither.
func guessUTF16(b []byte) string {
	const arabic = 0x06 // the last high byte of the alphabets from Latin on
	if bytes.Contains(b, []byte{0, 0, 0, 0}) {
		return ""
	}
	for i := 0; i+1 < len(b); i += 2 {
		for high, name := range []string{"utf-16be", "utf-16le"} {
			page, low := b[i+high], b[i+1-high]
			lineFeed := page == 0 && low == '\n'
			run := i+3 < len(b) && page <= arabic && low > arabic && b[i+2+high] == page && b[i+3-high] > arabic
			if lineFeed || run {
				return name
			}
		}
	}
	return ""
}
