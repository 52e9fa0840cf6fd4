package usbhid

import (
	"crypto/sha256"
	"fmt"
	"io"
	"unsafe"

	"golang.org/x/sys/windows"
)

func thisHost() host { return win32Host{realWin32{}} }

// The calls that x/sys lacks. Its CM_Get_Device_Interface_List is shorter than
// the two from SetupAPI, but Wine does not have it.
var (
	setupAPI                        = windows.NewLazySystemDLL("setupapi.dll")
	setupDiEnumDeviceInterfaces     = setupAPI.NewProc("SetupDiEnumDeviceInterfaces")
	setupDiGetDeviceInterfaceDetail = setupAPI.NewProc("SetupDiGetDeviceInterfaceDetailW")

	hidDLL                    = windows.NewLazySystemDLL("hid.dll")
	hidDGetAttributes         = hidDLL.NewProc("HidD_GetAttributes")
	hidDGetManufacturerString = hidDLL.NewProc("HidD_GetManufacturerString")
	hidDGetProductString      = hidDLL.NewProc("HidD_GetProductString")
	hidDGetPreparsedData      = hidDLL.NewProc("HidD_GetPreparsedData")
	hidDFreePreparsedData     = hidDLL.NewProc("HidD_FreePreparsedData")
	hidPGetCaps               = hidDLL.NewProc("HidP_GetCaps")
)

// hidInterfaceClass is GUID_DEVINTERFACE_HID.
var hidInterfaceClass = windows.GUID{
	Data1: 0x4D1E55B2, Data2: 0xF16F, Data3: 0x11CF, Data4: [8]byte{0x88, 0xCB, 0x00, 0x11, 0x11, 0x00, 0x00, 0x30},
}

// succeeded judges a call that returns a BOOLEAN, or a BOOL of 0 or 1. The
// former sets only the low byte.
func succeeded(result, _ uintptr, lastError error) error {
	if byte(result) == 0 {
		return lastError
	}
	return nil
}

type realWin32 struct{}

func (realWin32) paths() ([]string, error) {
	// A call into a missing library would panic.
	for _, dll := range []*windows.LazyDLL{setupAPI, hidDLL} {
		if err := dll.Load(); err != nil {
			return nil, err
		}
	}
	set, err := windows.SetupDiGetClassDevsEx(&hidInterfaceClass, "", 0, windows.DIGCF_PRESENT|windows.DIGCF_DEVICEINTERFACE, 0, "")
	if err != nil {
		return nil, err
	}
	defer set.Close()

	var paths []string
	for index := uintptr(0); ; index++ {
		device := deviceInterfaceData{size: uint32(unsafe.Sizeof(deviceInterfaceData{}))}
		switch err := succeeded(setupDiEnumDeviceInterfaces.Call(uintptr(set), 0,
			uintptr(unsafe.Pointer(&hidInterfaceClass)), index, uintptr(unsafe.Pointer(&device)))); {
		case err == windows.ERROR_NO_MORE_ITEMS:
			return paths, nil
		case err != nil:
			return nil, err
		}
		detail := deviceInterfaceDetail{size: detailHeaderSize()}
		// This fails for a device that has just gone.
		if succeeded(setupDiGetDeviceInterfaceDetail.Call(uintptr(set), uintptr(unsafe.Pointer(&device)),
			uintptr(unsafe.Pointer(&detail)), unsafe.Sizeof(detail), 0, 0)) == nil {
			paths = append(paths, windows.UTF16ToString(detail.path[:]))
		}
	}
}

// deviceInterfaceData is SP_DEVICE_INTERFACE_DATA.
type deviceInterfaceData struct {
	size uint32
	_    windows.GUID
	_    uint32
	_    uintptr
}

// deviceInterfaceDetail is SP_DEVICE_INTERFACE_DETAIL_DATA_W, with room for the path.
type deviceInterfaceDetail struct {
	size uint32
	path [1024]uint16
}

// detailHeaderSize is that structure's size in C, where 32-bit Windows packs it.
func detailHeaderSize() uint32 {
	if unsafe.Sizeof(uintptr(0)) == 4 {
		return 6
	}
	return 8
}

// hidAttributes is HIDD_ATTRIBUTES.
type hidAttributes struct {
	size                   uint32
	vendorID, productID, _ uint16
}

func (realWin32) describe(path string) (Info, error) {
	device, err := createFile(path, 0, shareAll, 0)
	if err != nil {
		return Info{}, err
	}
	defer windows.CloseHandle(device)
	attributes := hidAttributes{size: uint32(unsafe.Sizeof(hidAttributes{}))}
	if err := succeeded(hidDGetAttributes.Call(uintptr(device), uintptr(unsafe.Pointer(&attributes)))); err != nil {
		return Info{}, err
	}
	return Info{
		VendorID: attributes.vendorID, ProductID: attributes.productID,
		Manufacturer: usbString(hidDGetManufacturerString, device), Product: usbString(hidDGetProductString, device),
	}, nil
}

func usbString(get *windows.LazyProc, device windows.Handle) string {
	return readUSBString(func(text []uint16) error {
		return succeeded(get.Call(uintptr(device), uintptr(unsafe.Pointer(&text[0])), uintptr(len(text))*unsafe.Sizeof(text[0])))
	})
}

// claim creates a named event, which exists for as long as it is open.
func (realWin32) claim(name string) (io.Closer, error) {
	event, err := windows.CreateEvent(nil, 1, 0, windows.StringToUTF16Ptr(fmt.Sprintf(`Global\vfd-hid-%x`, sha256.Sum256([]byte(name)))))
	if err != nil && event != 0 {
		_ = windows.CloseHandle(event)
	}
	return kernelObject(event), err
}

type kernelObject windows.Handle

func (o kernelObject) Close() error { return windows.CloseHandle(windows.Handle(o)) }

const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE

func (realWin32) open(path string, shared bool) (win32File, error) {
	var sharing uint32
	if shared {
		sharing = shareAll
	}
	device, err := createFile(path, windows.GENERIC_READ|windows.GENERIC_WRITE, sharing, windows.FILE_FLAG_OVERLAPPED)
	return hidFile(device), err
}

func createFile(path string, access, sharing, flags uint32) (windows.Handle, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return 0, err
	}
	return windows.CreateFile(name, access, sharing, nil, windows.OPEN_EXISTING, flags, 0)
}
