package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// leastCode is the fewest digits of a code or a telephone number.
	leastCode = 7
	// leastAccount is the length of the shortest IBAN.
	leastAccount = 15

	capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// IsCode reports whether s[start:end], one of its [Numbers], is a card or
// telephone number and no amount.
func IsCode(s string, start, end int) bool {
	number := s[start:end]
	first, _ := utf8.DecodeRuneInString(number)
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s[:start], isBlank))
	after, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s[end:], isBlank))
	var groups []int // of digits
	digits := 0
	for group := range strings.FieldsFuncSeq(number, func(r rune) bool { return !isNumeral(r) }) {
		groups = append(groups, utf8.RuneCountInString(group))
		digits += utf8.RuneCountInString(group)
	}
	last := len(groups) - 1
	switch {
	case digits < leastCode, isSign(first) && first != '+', IsMoney(before), IsMoney(after),
		strings.ContainsFunc(number, isUnit), strings.ContainsFunc(number, isMultiplier):
		return false
	case strings.ContainsFunc(number, isPoint):
		// Thousands come before any decimals. They do not in 01.23.45.67.89 or 555.123.4567.
		return last > 1 && (groups[last] > 3 || groups[last] < 3 && groups[last-1] != 3)
	}
	isMillions := last == 2 && groups[0] < 3 && groups[1] == 3 && groups[2] == 3 && first != '+' && first != '0'
	return !isMillions
}

// InAccount reports whether s[start:end] is part of a long run of capitals and
// digits, such as an IBAN.
func InAccount(s string, start, end int) bool {
	const alphabet = capitals + "0123456789"
	before := s[max(0, start-leastAccount):start]
	from := s[start:min(len(s), end+leastAccount)]
	lead := len(before) - len(strings.TrimRight(before, alphabet))
	rest := len(from) - len(strings.TrimLeft(from, alphabet))
	number := end - start
	return rest >= number && lead+rest > number && lead+rest >= leastAccount
}

// isBlank reports whether r is a space or an invisible mark.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }
