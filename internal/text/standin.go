package text

import (
	"slices"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// StandIns returns readable but lossy replacements for c, best first. None has
// more runes than c has cells, and each rune takes one cell. Only the last can
// be ASCII, and it is never "?": the caller adds that. The first for a narrow
// Approx cell is its own Rune.
//
// A currency sign never gets the sign or the usual letter of another currency.
// The slice is shared and must not be changed.
func StandIns(c Cell) []string {
	slot := &recentStandIns[uint(c.Rune)%uint(len(recentStandIns))]
	known := slot.Load()
	if known == nil || known.cell != c {
		known = &standIns{c, findStandIns(c)}
		slot.Store(known)
	}
	return known.all
}

type standIns struct {
	cell Cell
	all  []string
}

// recentStandIns spares a screen the normalising of each letter at each update.
var recentStandIns [512]atomic.Pointer[standIns]

func findStandIns(c Cell) []string {
	if c.Rune == 0 {
		return nil
	}
	// Each replacement may have replacements of its own: ά, α, a.
	found := []string{string(c.Rune)}
	for i := 0; i < len(found); i++ {
		r, size := utf8.DecodeRuneInString(found[i])
		if size < len(found[i]) {
			continue
		}
		for _, s := range simpler(r) {
			if !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	if !c.Approx && !c.Wide {
		found = found[1:]
	}
	found = slices.DeleteFunc(found, func(s string) bool { return s == "?" || !fits(s, c) })

	// Every module has ASCII, so nothing after the first such would be reached.
	if i := slices.IndexFunc(found, isASCII); i >= 0 {
		last := found[i]
		found = append(slices.DeleteFunc(found, isASCII), last)
	}
	return found
}

func isASCII(s string) bool { return utf8.RuneCountInString(s) == len(s) }

func fits(s string, c Cell) bool {
	for _, r := range s {
		if firstGrapheme(string(r)).width() != 1 {
			return false
		}
	}
	return utf8.RuneCountInString(s) <= grapheme{Cell: c}.width()
}

// simpler returns the replacements that are one step away from r, of any width.
func simpler(r rune) []string {
	if plain, ok := Plain(r); ok {
		return []string{string(plain)}
	}
	if IsCurrency(r) {
		return listed(r)
	}
	if '▍' <= r && r <= '▏' {
		return []string{" "} // the end of a bar that fills less than half its cell
	}
	if forms := simplerArabic(r); forms != nil {
		return forms
	}
	all := slices.Concat(simplerKana(r), listed(r), withoutOneMark(r), compatible(r))
	if digit, ok := ASCIIDigit(r); ok {
		return append(all, string(digit))
	}
	return all
}

// withoutOneMark leaves symbols alone: ≠ must not become =.
func withoutOneMark(r rune) []string {
	if !unicode.IsLetter(r) {
		return nil
	}
	var out []string
	parts := []rune(norm.NFD.String(string(r)))
	for i := len(parts) - 1; i > 0; i-- {
		if unicode.IsMark(parts[i]) {
			out = append(out, norm.NFC.String(string(parts[:i])+string(parts[i+1:])))
		}
	}
	return out
}

// compatible is Unicode's own plainer spelling: ² is 2, ㎏ is kg.
func compatible(r rune) []string {
	s := norm.NFKC.String(string(r))
	if s == string(r) {
		return nil
	}
	// ㎍ is μg, and ug where there is no Greek.
	return []string{s, strings.ReplaceAll(s, "\u03BC", "u")}
}

// simplerArabic returns, for a presentation form, the forms with fewer joins,
// then the same for the nearest basic letter, then the unshaped letter.
func simplerArabic(form rune) []string {
	const firstLigature, plainLigature, lastLigature = 0xFEF5, 0xFEFB, 0xFEFC
	if firstLigature <= form && form <= lastLigature {
		p := (form - firstLigature) % 2
		return []string{string(form - p), string(plainLigature + p), string(rune(plainLigature))}
	}
	letter, ok := letterOf(form)
	if !ok {
		return nil
	}
	p := position(max(0, slices.Index(letterForms()[letter], form)))
	var out []string
	for _, joined := range []rune{formOf(letter, p), formOf(basicLetter(letter, p), p)} {
		out = append(out, string(joined))
		for _, simpler := range FewerJoins(joined) {
			out = append(out, string(simpler))
		}
	}
	return append(out, string(letter))
}
