package main

import "testing"

// saleTargets bound what may be recorded at 9600 baud, in milliseconds or per cent.
var saleTargets = map[string]map[string]float64{
	"GP1212A02A UART": {
		"Scan": 100, "First item": 170, "Change": 200, "QR code": 750, "Back to idle": 120,
		"First sale, worst scan": 500, "Idle share of the wire": 25, "Pump, furthest behind": 300,
	},
	"160S321B1 UART":  {"Scan": 320, "First item": 465, "Change": 397, "QR code": 566, "Back to idle": 451},
	"20L203DA12 UART": {"Scan": 40, "Worst scan": 200, "Back to idle": 100},
}

func TestTheRecordMeetsTheTargets(t *testing.T) {
	record := figuresOf(readText(t, recordFile))
	for workload := range pumps {
		for link, limits := range saleTargets {
			for column, limit := range limits {
				f := figure{workload, link, column}
				if number(t, record[f]) > limit {
					t.Errorf("%v is %s, and may be %v", f, record[f], limit)
				}
			}
		}
	}
}
