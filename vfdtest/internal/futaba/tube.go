package futaba

import "time"

// restartTime is what chancee-ldn/futuba-arduino waits after switching a tube on.
const restartTime = 2 * time.Second

// Tube is the supply of the glass. The zero value is on.
type Tube struct {
	Off       bool
	darkUntil time.Time
}

// Switch reports whether it changed Off. Neither sheet says what a second "on"
// does; with restarts, it puts the tube out for a while.
func (t *Tube) Switch(on, restarts bool, now time.Time) bool {
	changed := on == t.Off
	if on && !changed && restarts {
		t.darkUntil = now.Add(restartTime)
	}
	t.Off = !on
	return changed
}

// Lit reports whether the glass can show anything.
func (t *Tube) Lit(now time.Time) bool { return !t.Off && !now.Before(t.darkUntil) }
