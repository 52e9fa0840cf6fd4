package wire

// Receipt says whether a command has arrived that is not to be sent again after
// every failed write, such as one that blanks the screen. The zero Receipt is of
// a command that has yet to be sent.
type Receipt struct{ arrived bool }

// Track counts the command as arrived, unless the call in progress on w fails.
func (r *Receipt) Track(w *Wire) {
	r.arrived = true
	w.receipts = append(w.receipts, r)
}

// Arrived reports whether the module has had the command.
func (r *Receipt) Arrived() bool { return r.arrived }

// Void has the command count as not sent.
func (r *Receipt) Void() { r.arrived = false }
