package transport_test

import (
	"fmt"
	"log"

	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest"
)

// logged is a Stream of our own: it prints what goes to another.
type logged struct {
	transport.Stream
	on bool
}

func (l *logged) Write(p []byte) (int, error) {
	if l.on {
		fmt.Printf("% X\n", p)
	}
	return l.Stream.Write(p)
}

func ExampleStream() {
	link := &logged{Stream: vfdtest.NewLink()}
	d, err := samsung20l2.New(link, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	link.on = true
	if err := d.SetBrightness(60); err != nil {
		log.Fatal(err)
	}
	// Output: 1F 58 02
}
