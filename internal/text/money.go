package text

import "unicode"

// anyCurrency is Unicode's sign for a currency that has no other to hand.
const anyCurrency = '¤'

// IsCurrency reports whether r is a currency sign. All of Unicode's block for
// them counts, since signs are added there sooner than to Go's tables.
func IsCurrency(r rune) bool {
	if r < '¢' {
		return r == '$'
	}
	return 0x20A0 <= r && r <= 0x20CF || unicode.Is(unicode.Sc, r)
}

// IsMoneyWord reports whether r is an East Asian letter that prices use as their
// currency sign.
func IsMoneyWord(r rune) bool { return r == '円' || r == '元' || r == '원' }

// IsMoney reports whether r is a currency sign or a money word.
func IsMoney(r rune) bool { return IsCurrency(r) || IsMoneyWord(r) }

// OtherSigns returns what a price may have in place of the currency sign or money
// word r, best first: another sign for the same money, its initial, and then signs
// that name no currency. Each takes one cell, and the last is ASCII.
func OtherSigns(r rune) []rune {
	if plain, ok := Plain(r); ok {
		return append([]rune{plain}, OtherSigns(plain)...)
	}
	switch r {
	case '円':
		return []rune{'¥', 'Y'}
	case '원':
		return []rune{'₩', 'W'}
	case '\u0AF1', '\u0BF9', '\uA838', '\U0001E2FF', '\U0001ECB0': // the rupee in India's scripts
		return []rune{'₹', anyCurrency, '*'}
	case '\u09F2': // the Bengali rupee mark
		return []rune{'৳', anyCurrency, '*'}
	}
	if initials := listed(r); len(initials) > 0 {
		return []rune(initials[0])
	}
	return []rune{anyCurrency, '*'}
}
