package usbhid

import (
	"runtime"
	"sync"
	"testing"

	"golang.org/x/sys/unix"
)

// A threadCounter counts the calls that each thread makes.
type threadCounter struct {
	fakeHost
	calls map[int]int
}

func (h threadCounter) list(vendorID uint16) ([]Info, error) {
	h.calls[unix.Gettid()]++
	return h.fakeHost.list(vendorID)
}

func (h threadCounter) open(info Info) (handle, error) {
	h.calls[unix.Gettid()]++
	return h.fakeHost.open(info)
}

func TestListingAndOpeningStayOnOneThread(t *testing.T) {
	const callers = 20
	counter := threadCounter{fakeHost{attached: []Info{gp1212}}, map[int]int{}}
	h := onOneThread(counter)
	var group sync.WaitGroup
	for range callers {
		group.Go(func() {
			runtime.LockOSThread() // and this thread ends with the caller
			if _, err := open(h, nil); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	for thread, calls := range counter.calls {
		if calls != 2*callers {
			t.Errorf("thread %d made %d of %d calls", thread, calls, 2*callers)
		}
	}
	if len(counter.calls) != 1 {
		t.Errorf("%d threads made calls", len(counter.calls))
	}
}
