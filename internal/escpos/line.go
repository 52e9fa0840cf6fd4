package escpos

func (m *Module) selectDevice(command string) {
	if m.selected != command {
		m.selected = command
		m.wire.Command([]byte(command)...)
	}
}

func (m *Module) selectDisplay() {
	if m.Echo {
		m.selectDevice(selectBoth)
	} else {
		m.selectDevice(m.Select)
	}
}

// HandBack leaves a shared line to the printer. It ends each call.
func (m *Module) HandBack() {
	if m.sharedLine {
		m.selectDevice(m.ToPrinter)
	}
}

// WritePrinter passes data to the printer.
func (m *Module) WritePrinter(data []byte) error {
	if err := m.CheckPrinterData(data); err != nil {
		return m.Session.Wrap(err)
	}
	return m.Session.Send(func() {
		// On a shared line too: a display that lost power has selected itself.
		m.selected = ""
		m.hasPrinted = true
		m.selectDevice(m.ToPrinter)
		m.wire.Command(data...)
		switch {
		case m.sharedLine:
		case m.Echo:
			m.selectDisplay()
		default:
			m.wire.Command([]byte(m.FromPrinter)...)
			m.selected = m.Select
		}
	})
}

// Close closes the link. If a failed call has kept a shared line from the
// printer, it first tries to mend that.
func (m *Module) Close() error {
	if m.sharedLine {
		return m.Session.CloseAfter(m.HandBack)
	}
	return m.Session.Close()
}
