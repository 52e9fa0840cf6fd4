package usbhid_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/transport/usbhid"
)

func Example() {
	link, err := usbhid.Open(&usbhid.Options{ProductIDs: []uint16{0x1015, 0x1013}})
	if err != nil {
		log.Fatal(err)
	}
	defer link.Close()

	// A program would hand the link to a model package, such as futaba1212.
	clearScreen := []byte{0x1B, 0x4A, 0x43, 0x44}
	if _, err := link.Write(clearScreen); err != nil {
		log.Print(err)
	}
}

func ExampleList() {
	modules, err := usbhid.List(usbhid.VendorFutaba)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range modules {
		fmt.Println(m.Path, m.Product) // Options.Path takes the first of these
	}
}

func ExampleInfo_String() {
	fmt.Println(usbhid.Info{VendorID: usbhid.VendorFutaba, ProductID: 0x1015, Path: "1-2.3"})
	// Output: 1008:1015 at 1-2.3
}
