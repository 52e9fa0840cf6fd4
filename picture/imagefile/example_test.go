package imagefile_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/picture/imagefile"
)

func ExampleOpen() {
	img, err := imagefile.Open("testdata/turned-lossy.webp")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(img.Bounds().Size())
	// Output: (16,24)
}
