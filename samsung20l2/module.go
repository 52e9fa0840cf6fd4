package samsung20l2

import (
	"github.com/vfd/vfd/internal/escpos"
	"github.com/vfd/vfd/internal/wire"
)

const allAnnunciators = 1<<cols - 1

// settings are what the caller asked for.
type settings struct {
	cursor       int
	typedToEnd   bool // text brought the cursor to the last column, and has yet to fill it
	mode         Mode
	page         CodePage
	national     NationalSet
	blink        byte
	annunciators uint32
}

// module adds the blinking, the annunciators and the caller's cursor to an ESC/POS display.
type module struct {
	*escpos.Module
	wanted settings

	sentBlink        wire.Setting[byte]
	sentAnnunciators wire.Setting[uint32]
}

func (m *module) ForgetExtras() {
	m.sentBlink.Forget()
	m.sentAnnunciators.Forget()
}

func (m *module) SyncExtras() {
	blink := m.wanted.blink
	if _, dark := m.Session.Brightness(); dark {
		blink = blinkDark
	}
	if m.sentBlink.RecordIfNew(blink) {
		m.Set(escpos.Blink, escpos.Spell(opBlink, blink))
	}

	want := m.wanted.annunciators
	differ := want ^ m.sentAnnunciators.Or(^want)
	if !m.sentAnnunciators.RecordIfNew(want) {
		return
	}
	if several := differ&(differ-1) != 0; several && m.sendAllAnnunciators() {
		return
	}
	for col := range cols {
		if differ>>col&1 != 0 {
			m.sendAnnunciator(col)
		}
	}
}

func (m *module) ResendExtra(col int) (last bool) {
	if m.sendAllAnnunciators() {
		return true
	}
	m.sendAnnunciator(col)
	return col == cols-1
}

// sendAllAnnunciators sends one command for all, if they are alike.
func (m *module) sendAllAnnunciators() bool {
	want := m.wanted.annunciators
	alike := want == 0 || want == allAnnunciators
	if alike {
		m.Command(escpos.Spell(opAnnunciator, wire.Bit(want != 0), 0))
	}
	return alike
}

func (m *module) sendAnnunciator(col int) {
	m.Command(escpos.Spell(opAnnunciator, byte(m.wanted.annunciators>>col&1), byte(col+1)))
}

func (m *module) setMode(mode Mode) { m.Set(escpos.Scrolling, escpos.Spell(opMode, byte(mode)+1)) }

func (m *module) setNational(set NationalSet) {
	if m.Set(escpos.NationalSet, escpos.Spell(opNationalSet, byte(set))) && set != USA {
		m.Chars.Doubt() // the datasheet does not say that shown characters outlast their set
	}
}

// send is Session.Send, and then hands a shared line back.
func (d *Device) send(command func()) error {
	return d.session.Send(func() {
		command()
		d.module.HandBack()
	})
}
