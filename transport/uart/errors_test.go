package uart

import (
	"strings"
	"syscall"
	"testing"

	"github.com/vfd/vfd/transport"
)

func TestWindowsError31IsNotBlamedOnTheBaudRate(t *testing.T) {
	explain := func(code syscall.Errno) error { return comSetupError(code, refusedError(Options{Baud: 9600}, code)) }
	const notFunctioning, invalidParameter = 31, 87
	err := explain(notFunctioning)
	wantError(t, err, transport.ErrNotFound, "replug", "CH340")
	if strings.Contains(err.Error(), "baud") {
		t.Error(err)
	}
	wantError(t, explain(invalidParameter), transport.ErrConfig, "9600 baud")
}
