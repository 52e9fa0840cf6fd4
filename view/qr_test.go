package view_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
	"golang.org/x/image/draw"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/vfdtest"
	"github.com/vfd/vfd/view"
)

// scan reads a code from the whole screen in its dark surround, as a camera
// would see it, and returns its payload and level of error correction.
func scan(t *testing.T, glass *vfdtest.Emulator) (payload, level string) {
	t.Helper()
	dots := glass.Dots()
	photo := image.NewGray(image.Rectangle{Max: dots.Rect.Max.Mul(4)}.Inset(-40).Add(image.Pt(40, 40)))
	draw.NearestNeighbor.Scale(photo, photo.Rect.Inset(40), dots, dots.Rect, draw.Src, nil)
	bitmap, err := gozxing.NewBinaryBitmapFromImage(photo)
	must(t, err)
	result, err := qrcode.NewQRCodeReader().Decode(bitmap, map[gozxing.DecodeHintType]any{gozxing.DecodeHintType_TRY_HARDER: true})
	if err != nil {
		return err.Error(), ""
	}
	return result.GetText(), result.GetResultMetadata()[gozxing.ResultMetadataType_ERROR_CORRECTION_LEVEL].(string)
}

func pay(payload string) view.Part {
	return view.First(
		view.Beside(view.QR(payload), view.Center("Scan to pay"), view.Total("", "12,90 €")),
		view.Rows(view.Center("Pay by card"), view.Total("Total", "12,90 €")),
	)
}

func TestQRCodesDecodeFromTheGlass(t *testing.T) {
	const (
		upi = "upi://pay?pa=harbourcafe@example&pn=Harbour%20Cafe&am=129.00&cu=INR&tn=Bill%204711"
		epc = "BCD\n002\n1\nSCT\nBHBLDEHHXXX\nHarbour Café GmbH\nDE71110220330123456789\nEUR12.90\n\n\nRechnung 4711"
		pix = "00020126580014br.gov.bcb.pix0136123e4567-e12b-12d1-a456-426655440000520400005303986540512.905802BR5912Harbour Cafe6008BRASILIA62070503***63041D3D"
	)
	for _, address := range []string{strip, cjk, kiosk, cjk + "?font=6x8", kiosk + "?font=12x24"} {
		payloads := []string{"https://example.com/p/434439", "HTTPS://EXAMPLE.COM/1", "4711", strings.Repeat("x", 53)}
		if address != strip {
			payloads = append(payloads, upi, epc, pix, strings.Repeat("x", 321))
		}
		for _, payload := range payloads {
			glass := show(t, address, pay(payload))
			if got, _ := scan(t, glass); got != payload || !strings.Contains(reading(glass), "12,90 €") {
				t.Errorf("%s: %q scans as %q, in %q", address, payload, got, glass.Lines())
			}
		}
	}
}

func TestQRHasTheLargestSquaresAndThenTheStrongestCorrection(t *testing.T) {
	// By the standard's table, 28 bytes need 25 squares at L, 29 at M and Q, and 33 at H.
	for address, want := range map[string]struct {
		side  int
		level string
	}{strip: {29, "Q"}, kiosk: {58, "Q"}} {
		glass := show(t, address, view.QR("https://example.com/p/434439"))
		dots := glass.Dots()
		ground := ink(dots, dots.Rect)
		for i := range dots.Pix {
			dots.Pix[i] ^= 0xFF
		}
		code := ink(dots, ground)
		if _, level := scan(t, glass); code.Dx() != want.side || code.Dy() != want.side || !code.Inset(-1).In(ground) || level != want.level {
			t.Errorf("%s: the code is %v at level %s, on a ground of %v", address, code, level, ground)
		}
	}
}

func TestQRIsCutIntoSegments(t *testing.T) {
	// By the standard's table, 29 squares hold 440 bits at level L, and 61 hold 2,592.
	for _, c := range []struct {
		address, fits, more string
	}{
		{kiosk, "lightning:" + strings.Repeat("LNBC", 112) + "1P", "X"},       // 20 + 9×8, 15 + 451×5.5
		{strip, "pay" + strings.Repeat("7", 117), "7"},                        // 12 + 3×8, 14 + 117×10/3
		{strip, "é" + strings.Repeat("7", 60) + strings.Repeat("A", 33), "A"}, // 12 + 2×8, 14 + 200, 13 + 182
	} {
		d, glass := open(t, c.address)
		must(t, view.Show(d, view.QR(c.fits)))
		if got, _ := scan(t, glass); got != c.fits {
			t.Errorf("%q scans as %q", c.fits, got)
		}
		if err := view.Show(d, view.QR(c.fits+c.more)); !errors.Is(err, view.ErrNoRoom) {
			t.Errorf("%q and one more: %v", c.fits, err)
		}
	}
}

func TestALightningInvoiceFitsBesideItsAmount(t *testing.T) {
	invoice := "lightning:" + strings.Repeat("LNBC", 83)
	for _, address := range []string{cjk, kiosk} {
		if got, _ := scan(t, show(t, address, pay(invoice))); got != invoice {
			t.Errorf("%s: it scans as %q", address, got)
		}
	}
}

func TestMixedPayloadsDecode(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 2))
	runs := []string{"0", "4711", "90210555", "A", "HTTPS://X.Y/", "%2F", " ", "a", "pay", "é", "円", "\n", "="}
	d, glass := open(t, kiosk)
	for range 60 {
		payload := ""
		for range 1 + random.IntN(30) {
			payload += runs[random.IntN(len(runs))]
		}
		must(t, view.Show(d, view.QR(payload)))
		if got, _ := scan(t, glass); got != payload {
			t.Errorf("%q scans as %q", payload, got)
		}
	}
}

func TestEPCAndSwissCodesHaveLevelM(t *testing.T) {
	for payload, want := range map[string]string{
		"BCD\n002\n1\nSCT\n\nCafé\nDE71110220330123456789\nEUR12.90": "M",
		"BCD\r\n002\r\n":                   "M",
		"BCD\n" + strings.Repeat("x", 247): "M",
		"SPC\r\n0200\r\n1\r\nCH4431999123000889012\r\nS\r\nHarbour Café\r\nSeeweg\r\n1\r\n8000\r\nZürich\r\nCH" + strings.Repeat("\r\n", 8) +
			"12.90\r\nCHF" + strings.Repeat("\r\n", 8) + "QRR\r\n210000000003139471430009017\r\n\r\nEPD": "M",
		"BCDE\n" + strings.Repeat("x", 300): "L",
	} {
		if got, level := scan(t, show(t, kiosk, view.QR(payload))); got != payload || level != want {
			t.Errorf("%q scans as %q at level %s, want %s", payload, got, level, want)
		}
	}
}

func TestQRLosesNoDotOnThe160SUART(t *testing.T) {
	plain, plainGlass := open(t, strip)
	raw, rawGlass := open(t, strip+"?raw0f&glass=raw0f")
	for n := range 300 {
		code := view.QR(fmt.Sprintf("%s%d", "https://example.com/pay/to/the/harbour/cafe/"[:n%45], n*7919))
		must(t, errors.Join(view.Show(plain, code), view.Show(raw, code)))
		if !bytes.Equal(plainGlass.Dots().Pix, rawGlass.Dots().Pix) {
			t.Errorf("code %d lost a dot", n)
		}
	}
}

func TestQRThatCannotBeShown(t *testing.T) {
	for _, c := range []struct {
		address, payload string
		want             error
		cause            string
	}{
		{strip, strings.Repeat("x", 54), view.ErrNoRoom, "54 bytes"},
		{kiosk, strings.Repeat("x", 322), view.ErrNoRoom, "322 bytes"},
		{kiosk, strings.Repeat("x", 1<<20), view.ErrNoRoom, "shorten"},
		{kiosk, "BCD\n" + strings.Repeat("x", 248), view.ErrNoRoom, "level M"},
		{pole, "x", view.ErrNoRoom, "character module"},
		{kiosk, "", vfd.ErrRange, "empty"},
	} {
		d, glass := open(t, c.address)
		if err := view.Show(d, view.QR(c.payload)); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s, %d bytes: %v", c.address, len(c.payload), err)
		}
		reads(t, glass, "")
		must(t, view.Show(d, pay(c.payload)))
		reads(t, glass, "Pay by card Total 12,90 €")
	}
}
