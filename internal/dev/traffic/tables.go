package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// dayColumns name the figures of a day. The manual quotes them by these names.
var dayColumns = []string{
	"Scan", "First item", "Change", "QR code", "Back to idle", "First sale, worst scan", "Idle share of the wire", "Pump, furthest behind",
	"Slowest screen", "Worst scan", "Full redraw", "luma (model), scan", "luma (model), back to idle",
}

func printDays(w io.Writer, days []day) {
	printRow(w, "Module and link", dayColumns)
	fmt.Fprintf(w, "|---|%s\n", strings.Repeat("--:|", len(dayColumns)))
	for _, d := range days {
		var cells []string
		var slowest time.Duration
		for _, screen := range []string{"scan", "first item", "change", "pay", "idle"} {
			cells = append(cells, ms(d.ours[screen].median()))
			slowest = max(slowest, d.ours[screen].median())
		}
		cells = append(cells, ms(d.ours["first sale"].worst()), fmt.Sprintf("%.1f %%", 100*d.idleShare), ms(d.pump))
		cells = append(cells, ms(slowest), ms(d.ours["scan"].worst()), ms(d.full))
		if d.rect != nil {
			cells = append(cells, ms(d.luma["scan"].median()), ms(d.luma["idle"].median()))
		} else {
			cells = append(cells, "", "")
		}
		printRow(w, d.name, cells)
	}
}

func printRow(w io.Writer, name string, cells []string) {
	fmt.Fprintf(w, "| %s | %s |\n", name, strings.Join(cells, " | "))
}

func ms(d time.Duration) string {
	if d < 9950*time.Microsecond {
		return fmt.Sprintf("%.2g", d.Seconds()*1e3)
	}
	return fmt.Sprintf("%.0f", d.Seconds()*1e3)
}

func printTraffic(w io.Writer, results []result) {
	const shared = "| Module and link | Unit | Workload | Full redraw | %s | **vfd** | Changed | Full redraw, ms a screen | vfd, ms a screen |\n"
	for i, r := range results {
		if i == 0 {
			fmt.Fprintf(w, shared+"|---|---|---|--:|--:|--:|--:|--:|--:|\n", "LCDproc (model)")
		} else if len(r.peers) != len(results[i-1].peers) {
			fmt.Fprintf(w, "\n"+shared+"|---|---|---|--:|--:|--:|--:|--:|--:|--:|\n", "periph.io (model) | luma (model)")
		}
		fmt.Fprintf(w, "| %s | %s | %s | %d |", r.name, r.unit, r.workload, r.full)
		for _, cost := range r.peers {
			fmt.Fprintf(w, " %d |", cost)
		}
		fmt.Fprintf(w, " **%d** | %d | %s | %s |\n", r.ours, r.changed, ms(r.timeEach(r.full)), ms(r.timeEach(r.ours)))
	}
}

func (r result) timeEach(cost int) time.Duration {
	return r.unitTime * time.Duration(cost) / time.Duration(r.screens)
}
