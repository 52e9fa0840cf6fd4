package lines_test

import (
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/vfd/vfd/cmd/vfd/internal/lines"
)

func read(t *testing.T, r io.Reader, encoding string) (got []string, complaint string) {
	t.Helper()
	opts := lines.Options{Longest: 4096}
	if encoding != "" {
		if err := opts.Encoding.Set(encoding); err != nil {
			t.Fatalf("%s: %v", encoding, err)
		}
	}
	err := lines.Read(r, opts, func(line lines.Line) {
		got = append(got, line.Text)
		if line.Number != len(got) {
			t.Errorf("line %d has the number %d", len(got), line.Number)
		}
		if line.Misread != nil && complaint == "" {
			complaint = line.Misread.Error()
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return got, complaint
}

func TestRead(t *testing.T) {
	for _, c := range []struct{ input, encoding, want, complaint string }{
		{input: "", want: ""},
		{input: "a\nb\r\nc\rd\n\re\u2028f\u0085g", want: "a|b|c|d|e|f|g|"},
		{input: "a\n\nb\r\n\r\nc\r\rd\n\r\ne\n", want: "a||b||c||d||e|"},
		{input: "a\r\r\n\r\r\nb\r\r\n", want: "a||b|"},
		{input: "a\r\r\rb\r\r", want: "a|||b||"},
		{input: "a\r\n\x1a", want: "a|"},
		{input: "a\x00bc\ufffd\n", want: "a\x00bc\ufffd|"},
		{input: "\xef\xbb\xbfä\n", want: "ä|"},
		{input: "\xff\xfe\xe4\x00\r\x00\n\x00\x3d\xd8\x00\xde", want: "ä|😀|"},
		{input: "\xfe\xff\x04\x01\x00\n", want: "Ё|"},
		{input: "\xff\xfe\x00\x00\xe4\x00\x00\x00", want: "ä|"},
		{input: "\xef\xbb\xbfä", encoding: "cp850", want: "ä|"},

		{input: "\xe4\x80", encoding: "CP1252", want: "ä€|"},
		{input: "\xe4", encoding: "latin-1", want: "ä|"},
		{input: "\x84", encoding: "cp437", want: "ä|"},
		{input: "\xd5", encoding: "cp858", want: "€|"},
		{input: "\x8d\x87", encoding: "Shift-JIS", want: "合|"},
		{input: "\xe4\x00", encoding: "utf_16", want: "ä|"},
		{input: "\x00\xe4", encoding: "UTF16BE", want: "ä|"},
		{input: "a\x00b\x00", encoding: "utf8", want: "a\x00b\x00|"},

		{input: "a\r\nb\xe4\nc\xe4", want: "a|b\ufffd|c\ufffd|", complaint: "line 2 is not UTF-8"},
		{input: "\x8d", encoding: "sjis", want: "\ufffd|", complaint: "line 1 is not sjis"},
		{input: "\xff\xfea\x00b", want: "a\ufffd|", complaint: "line 1 is not UTF-16LE"},
		{input: "O\x00K\x00", want: "O\x00K\x00|", complaint: "utf-16le"},
		{input: "\x00O\x00K", want: "\x00O\x00K|", complaint: "utf-16be"},
		{input: "\x34\x04\x30\x04", want: "4\x040\x04|", complaint: "utf-16le"},
		{input: "B0D0\n\x00F0", want: "B0D0|\x00F0|", complaint: "utf-16le"},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.input), iotest.OneByteReader(strings.NewReader(c.input))} {
			got, complaint := read(t, r, c.encoding)
			if joined := strings.Join(append(got, ""), "|"); joined != c.want {
				t.Errorf("%q reads as %q, want %q", c.input, joined, c.want)
			}
			if (complaint == "") != (c.complaint == "") || !strings.Contains(complaint, c.complaint) {
				t.Errorf("%q: complaint %q, want %q", c.input, complaint, c.complaint)
			}
		}
	}
}

func TestUnknownEncodings(t *testing.T) {
	for _, name := range []string{"", "ansi", "utf-7", "iso-2022-kr"} {
		if new(lines.Encoding).Set(name) == nil {
			t.Errorf("%q is taken", name)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestALineNeedsNoByteAfterItsEnd(t *testing.T) {
	for _, input := range []string{"\n", "a\r", "\xef\n", "\xff\xfe\r\x00", "\xfe\xff\x00\r", "too long"} {
		given := 0
		tooFar := readerFunc(func([]byte) (int, error) {
			if given == 0 {
				t.Errorf("the line of %q waits for more input", input)
			}
			return 0, io.EOF
		})
		err := lines.Read(io.MultiReader(strings.NewReader(input), tooFar), lines.Options{Longest: 7}, func(lines.Line) { given++ })
		if err != nil || given != 1 {
			t.Errorf("%q: %d lines, and %v", input, given, err)
		}
	}
}

func TestALongLineTakesNoMemory(t *testing.T) {
	endless := readerFunc(func(p []byte) (int, error) {
		for i := range p {
			p[i] = 'x'
		}
		return len(p), nil
	})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, _ := read(t, io.MultiReader(io.LimitReader(endless, 2<<20), strings.NewReader("\nnext")), "")
	runtime.ReadMemStats(&after)
	if grown := after.TotalAlloc - before.TotalAlloc; grown > 256<<10 {
		t.Errorf("2 MB of input took %d bytes", grown)
	}
	if len(got) != 2 || !slices.Equal([]string{got[0][:3], got[1]}, []string{"xxx", "next"}) {
		t.Errorf("got %.10q", got)
	}
}
