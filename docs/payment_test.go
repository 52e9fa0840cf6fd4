package docs_test

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/view"
)

func awaitPayment(d *live.Display, payload, total string, ended <-chan struct{}) error {
	defer d.Overlay(0) // takes the code down
	err := d.Overlay(time.Hour, view.First(
		view.Beside(view.QR(payload), view.Center("Scan to pay"), view.Total("", total)),
		view.Rows(view.Center("Pay by card"), view.Total("Total", total)),
	))
	<-ended
	return err
}

func TestThePaymentCodeStaysUntilThePaymentEnds(t *testing.T) {
	const upi = "upi://pay?pa=harbour@example&pn=Harbour%20Cafe&am=129.00&cu=INR"
	for address, want := range map[string]string{"futaba1212:sim": "Scan to pay", "samsung20l2:sim": "Pay by card"} {
		synctest.Test(t, func(t *testing.T) {
			module, glass, err := connect.OpenEmulated(address)
			must(err)
			d, err := live.New(func() (vfd.Display, error) { return module, nil }, &live.Options{IdleAfter: time.Minute, DimAfter: 30 * time.Second, Idle: view.Center("Welcome")})
			must(err)
			defer d.Close()

			ended := make(chan struct{})
			go func() { must(awaitPayment(d, upi, "₹129.00", ended)) }()
			time.Sleep(10 * time.Minute)
			if got := strings.Join(glass.Lines(), ""); !strings.Contains(got, want) || !strings.Contains(got, "₹129.00") || glass.Brightness() < 100 {
				t.Errorf("%s: after ten minutes the glass reads %q", address, glass.Lines())
			}
			close(ended)
			must(d.Set(view.Center("Thank you")))
			time.Sleep(5 * time.Second)
			if strings.TrimSpace(strings.Join(glass.Lines(), "")) != "Thank you" {
				t.Errorf("%s: after the payment the glass reads %q", address, glass.Lines())
			}
		})
	}
}
