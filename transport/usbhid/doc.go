// Package usbhid is the link to a Futaba module on USB. The module needs only
// its USB cable, and no driver beyond the system's own for HID.
//
// # Reports
//
// A report is 64 bytes: a length, then 63 data bytes padded with zeros. Each
// Write starts a new report. A longer command spans reports, each but the last
// with the length 0x40, and replies continue in the same way (GP1212A02A
// specification, 3-1-3).
//
// # Back ends
//
// On Windows the package calls the system's HID driver itself, and needs no cgo.
//
// Elsewhere with cgo, it uses github.com/karalabe/hid. On Linux that links
// libusb, which is under the LGPL, and detaches the kernel's driver, so the
// module's /dev/hidraw node is gone until Close. On Linux without cgo, as in a
// plain cross-compile, the package uses hidraw. On other systems without cgo,
// [List] and [Open] fail with [errors.ErrUnsupported]. On macOS the first
// of those calls starts one idle goroutine, which hidapi needs until the program ends.
//
// On Linux a user other than root needs the rule in udev/70-futaba-vfd.rules,
// which covers both back ends.
package usbhid
