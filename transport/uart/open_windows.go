package uart

import (
	"fmt"
	"math"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"

	"github.com/vfd/vfd/transport"
)

// openLine does without package serial, which turns CTS flow control off and
// hides its handle; Windows allows no second one.
func openLine(name string, o Options) (line, error) {
	path, err := windows.UTF16PtrFromString(devicePath(name))
	if err != nil {
		return nil, errNotSerial
	}
	handle, err := windows.CreateFile(path, windows.GENERIC_READ|windows.GENERIC_WRITE, 0, nil,
		windows.OPEN_EXISTING, windows.FILE_FLAG_OVERLAPPED, 0)
	if err != nil {
		return nil, openError(err)
	}
	c := &comPort{handle: handle}
	if err := c.configure(o); err != nil {
		_ = c.close()
		return nil, err
	}
	return c, nil
}

// devicePath gives any spelling of a port's name the form that reaches those above COM9.
func devicePath(name string) string {
	const devices = `\\.\`
	name = strings.ReplaceAll(name, "/", `\`)
	name = strings.TrimPrefix(strings.TrimPrefix(name, devices), `\\?\`)
	// The mode command writes COM1:, but C: has to stay a drive.
	if len(name) > len("C:") {
		name = strings.TrimSuffix(name, ":")
	}
	return devices + name
}

func openError(err error) error {
	switch err {
	case windows.ERROR_ACCESS_DENIED, windows.ERROR_SHARING_VIOLATION, windows.ERROR_BUSY:
		return errInUse // a COM port in use denies access
	case windows.ERROR_FILE_NOT_FOUND, windows.ERROR_PATH_NOT_FOUND, windows.ERROR_BAD_NETPATH, windows.ERROR_INVALID_NAME:
		return missingError()
	case windows.ERROR_SEM_TIMEOUT, windows.ERROR_NOT_FOUND, windows.ERROR_NETWORK_UNREACHABLE, windows.ERROR_HOST_DOWN,
		windows.ERROR_DEVICE_NOT_CONNECTED, windows.ERROR_DEV_NOT_EXIST, windows.ERROR_GEN_FAILURE, errorNoSuchDevice:
		return fmt.Errorf("%w: nothing answers behind the port (%w); switch a Bluetooth device on and bring it into range, or replug the adapter",
			transport.ErrNotFound, err)
	}
	return err
}

const errorNoSuchDevice = windows.Errno(433)

// Bits of DCB.Flags that x/sys does not name.
const (
	dcbBinary      = 1 << 0
	dcbParity      = 1 << 1
	dcbOutxCtsFlow = 1 << 2
)

var parities = [...]uint8{NoParity: windows.NOPARITY, OddParity: windows.ODDPARITY, EvenParity: windows.EVENPARITY}

func (c *comPort) configure(o Options) (err error) {
	var dcb windows.DCB
	dcb.DCBlength = uint32(unsafe.Sizeof(dcb))
	if err := windows.GetCommState(c.handle, &dcb); err != nil {
		return comSetupError(err, errNotSerial)
	}
	dcb.BaudRate, dcb.ByteSize = uint32(o.Baud), 8
	dcb.Parity, dcb.StopBits = parities[o.Parity], windows.ONESTOPBIT
	dcb.XonChar, dcb.XoffChar = 0x11, 0x13 // unused, but refused if equal
	dcb.Flags = dcbBinary | windows.DTR_CONTROL_ENABLE
	if o.Parity != NoParity {
		dcb.Flags |= dcbParity
	}
	if o.FlowControl {
		dcb.Flags |= dcbOutxCtsFlow | windows.RTS_CONTROL_HANDSHAKE
	} else {
		dcb.Flags |= windows.RTS_CONTROL_ENABLE
	}
	if err := windows.SetCommState(c.handle, &dcb); err != nil {
		return comSetupError(err, refusedError(o, err))
	}
	// Reads return at once with what there is, and writes never time out.
	if err := windows.SetCommTimeouts(c.handle, &windows.CommTimeouts{ReadIntervalTimeout: math.MaxUint32}); err != nil {
		return comSetupError(err, refusedError(o, err))
	}
	_ = windows.PurgeComm(c.handle, windows.PURGE_RXCLEAR)

	if c.read.HEvent, err = windows.CreateEvent(nil, 1, 0, nil); err != nil {
		return err
	}
	c.write.HEvent, err = windows.CreateEvent(nil, 1, 0, nil)
	return err
}
