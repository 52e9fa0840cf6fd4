package live

import (
	"fmt"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/deliver"
	"github.com/vfd/vfd/internal/iface"
)

// The pause between attempts to open the module. The longest adds to the time
// for which a module that is back stays blank.
const (
	firstPause   = 50 * time.Millisecond
	longestPause = 500 * time.Millisecond
)

// run keeps a module open and painted until Close.
func (d *Display) run() {
	defer close(d.stopped)
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		lastAttempt := isClosed(d.closing)
		d.mu.Lock()
		pointless := d.abandoned || lastAttempt && d.scene.untouched()
		d.mu.Unlock()
		if pointless {
			return
		}

		err := d.connect()
		if err != nil && !d.isAbandoned() {
			if d.Status().Online {
				pause = firstPause
			}
			d.reporter.report(err, nil)
		}
		d.closeDevice()
		if err == nil || lastAttempt {
			return
		}
		endsWithin(d.closing, pause)
	}
}

// connect opens the module and serves it until the link is lost, or, with a nil
// error, until the last screen is sent.
func (d *Display) connect() error {
	device, err := d.open()
	if err != nil {
		return err
	}
	if iface.IsNil(device) {
		return fmt.Errorf("live: %w: the open function returned neither a display nor an error", vfd.ErrLink)
	}
	d.mu.Lock()
	d.device = device
	d.refreshAsked = false // opening has set the module up
	abandoned := d.abandoned
	d.mu.Unlock()
	if d.opts.Setup != nil && !abandoned {
		if err := d.opts.Setup(device); err != nil {
			return fmt.Errorf("live: option Setup: %w", err)
		}
	}
	if err := d.adopt(device); err != nil {
		return err
	}
	return d.serve(device)
}

// adopt takes on the name and the geometry of a device.
func (d *Display) adopt(device vfd.Display) error {
	info := device.Info()
	name := info.Model
	if s, ok := device.(fmt.Stringer); ok {
		name = s.String()
	}
	grid, err := deliver.GridOf(iface.Innermost(device), info)
	if err != nil {
		return fmt.Errorf("live: Info of %s: %w", name, err)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.lastDevice = device
	d.info = info
	d.name = name
	if grid != d.scene.grid {
		d.scene.resize(grid)
	}
	return nil
}

// closeDevice closes the device, unless another goroutine has taken that on.
func (d *Display) closeDevice() {
	d.mu.Lock()
	device := d.device
	d.device = nil
	d.mu.Unlock()
	if device == nil {
		return
	}
	err := device.Close()
	if isClosed(d.closing) {
		d.mu.Lock()
		d.closeErr = err
		d.mu.Unlock()
	}
}

func (d *Display) isAbandoned() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.abandoned
}
