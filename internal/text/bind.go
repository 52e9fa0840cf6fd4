package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"
)

// bindNumbers gives every character of a number the class of its digits, so
// that it is ordered as one. Unicode alone would swap the groups of "12 500" and
// move the sign of "-5.00" to its other end.
func bindNumbers(items []item) {
	if !slices.ContainsFunc(items, func(it item) bool { return isNumeral(it.Rune) }) {
		return
	}
	var buffer [256]byte
	spelt := buffer[:0]
	for _, it := range items {
		spelt = utf8.AppendRune(spelt, it.Rune)
	}
	line := string(spelt)

	first := 0 // the item at line[done]
	for done := 0; done < len(line); {
		start, end := nextNumber(line, done, len(line))
		for last := start; end < len(line); {
			next, nextEnd := nextNumber(line, end, min(end+len(" × ")+1, len(line)))
			if next == nextEnd || !readsOn(line[last:end], line[end:next], line[next:nextEnd]) {
				break
			}
			last, end = next, nextEnd
		}
		first += utf8.RuneCountInString(line[done:start])
		count := utf8.RuneCountInString(line[start:end])
		bind(items[first : first+count])
		first, done = first+count, end
	}
}

// signToDigits moves the sign of an amount such as "-ر.ق5.00" past its currency,
// where it is ordered with the digits. It would end up beyond the letters.
func signToDigits(s string) string {
	if !strings.ContainsFunc(s, isRightToLeft) || !strings.ContainsFunc(s, isSign) {
		return s
	}
	all := words(s)
	has := func(i int, kind func(rune) bool) bool {
		return i >= 0 && i < len(all) && strings.ContainsFunc(all[i], kind)
	}
	for i, word := range all {
		if _, isCurrency := currencyLetters(word); !isCurrency || !has(i, isRightToLeft) {
			continue
		}
		digits := i + 1
		for digits < len(all) && strings.TrimFunc(all[digits], isBlank) == "" {
			digits++
		}
		// After a letter, only a mark tells a minus from a hyphen.
		if has(i-1, isSign) && !has(i-2, IsDigit) && !has(i-2, unicode.IsLetter) && has(digits, IsDigit) {
			all[digits] = rightToLeftMark + all[i-1] + all[digits]
			all[i-1] = ""
		} else if has(i+1, isSign) && !has(i-1, IsDigit) && has(i+2, IsDigit) {
			all[i] += rightToLeftMark
		}
	}
	return strings.Join(all, "")
}

// readsOn reports whether two numbers and the gap between them read from left to
// right in any script: a product, or the parts of a telephone or card number.
func readsOn(before, gap, after string) bool {
	switch gap {
	case "x", " x ", "X", " X ", "×", " × ", "*", " * ":
		return true
	case " ":
		last, _ := utf8.DecodeLastRuneInString(before)
		count, end := digitRun(after, 0)
		return isNumeral(last) && !strings.ContainsFunc(before, isPoint) && utf8.RuneCountInString(before) > 1 &&
			count > 1 && end == len(after)
	}
	return false
}

func bind(number []item) {
	i := slices.IndexFunc(number, func(it item) bool { return isNumeral(it.Rune) })
	if i < 0 {
		return
	}
	// Arabic puts a per cent sign at the left, as Unicode does.
	if last := len(number) - 1; i == 0 && isPerCent(number[last].Rune) {
		number = number[:last]
	}
	switch class := number[i].class; class {
	case bidi.R, bidi.AL: // numerals that are written from the right
	case bidi.AN, bidi.L:
		setClass(number, class)
	default:
		setClass(number, bidi.EN)
	}
}
