package text

import (
	"slices"
	"strings"
	"unicode"
)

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

// currencies has each sign's ISO 4217 code, or the customary letters where several
// currencies share it. The signs with an initial in [OtherSigns] are not here.
var currencies = tableOf(`£=GBP ￡=GBP GB£=GBP £GB=GBP UK£=GBP E£=EGP EG£=EGP £FK=FKP £GI=GIP £LB=LBP ₤=L GH₵=GHS ₵=GHS
	₹=Rs ₨=Rs ૱=Rs ௹=Rs रु=Rs रू=Rs ರೂ=Rs ரூ=Rs රු=Rs नेरू=NPR روپے=Rs ৳=Tk ৲=Tk টাকা=Tk ฿=THB บาท=THB ៛=KHR ₭=LAK ₫=VND
	₱=PHP ₮=MNT 元=yuan ₴=UAH ₸=KZT ₽=RUB ₺=TL ₼=AZN ₾=GEL ֏=AMD ⃀=KGS ₡=CRC ₲=PYG ₦=NGN ₣=F ₧=Pts ₿=BTC ብር=ETB щ.д=USD
	₪=ILS ש״ח=ILS ש"ח=ILS ؋=AFN ﷼=rial ریال=rial ريال=riyal تومان=toman درهم=dirham دينار=dinar جنيه=pound ⃁=SAR ⃂=MVR ⃃=AED ⃄=OMR
	ر.س=SAR ر.ق=QAR ر.ع=OMR ر.ي=YER ر.إ=IRR د.إ=AED د.أ=JOD د.ا=JOD د.ب=BHD د.ت=TND د.ج=DZD دج=DZD د.ع=IQD د.ك=KWD
	د.ل=LYD د.م=MAD ج.م=EGP ج.س=SDG ل.س=SYP ل.ل=LBP أ.م=MRU रॉन=RON සිෆ්එ=CFA ឡូទី=LSL
	圓=yuan 圆=yuan դր=AMD ლარი=GEL ກີບ=LAK ကျပ်=MMK រៀល=KHR रुपये=Rs रुपए=Rs שקל=ILS`)

// currencyLetters returns the ASCII for one of [words] that names a currency. For an
// unknown sign that is only the capitals that touch it.
func currencyLetters(word string) (letters string, ok bool) {
	if letters, ok := currencies()[strings.TrimSuffix(word, ".")]; ok {
		return letters, true
	}
	isUnknown := func(r rune) bool { return IsCurrency(r) && inASCII(Cell{Rune: r}) == "" && r != '$' }
	letters = strings.Join(strings.FieldsFunc(word, isUnknown), "")
	return letters, letters != word
}

// magnitudes are thousand, million and the like in scripts with no Latin stand-ins.
const magnitudes = `ألف الف آلاف مليون مليار هزار میلیون میلیارد ہزار لاکھ کروڑ אלף אלפי מיליון հազար միլիոն ათას მილიონ
	हजार हज़ार लाख करोड হাজার লাখ লক্ষ কোটি ஆயிரம் லட்சம் கோடி พัน หมื่น แสน ล้าน ພັນ ລ້ານ ពាន់ ម៉ឺន លាន သောင်း သိန်း ሺህ ሚሊዮን`

// namesMagnitude reports whether an amount would be another without word.
func namesMagnitude(word string) bool {
	return slices.ContainsFunc(strings.Fields(magnitudes), func(m string) bool { return strings.Contains(word, m) })
}
