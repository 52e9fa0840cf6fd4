package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/vfdtest"
)

// simInterval is how often the port is looked after, and how long its last bytes get.
const simInterval = 200 * time.Millisecond

var simCommand = command{
	name: "sim", args: "[FLAGS] MODEL",
	summary: "run an emulated module on a pseudo-terminal, for any program",
	details: `Runs an emulated samsung20l2, samsung160s or futaba1212, or a pole display of
the model escpos, cd5220 or logic, on a pseudo-terminal, until Ctrl-C. The first
line of output is its path, which any program can open as a serial port. The
screen is drawn as it changes, and input that the datasheet forbids is reported
on standard error. It does not run on Windows.`,
	define: func(t *tool, flags *flag.FlagSet) action {
		trace := flags.Bool("trace", false, "print each command by name as it arrives")
		return func(ctx context.Context, args []string) error { return t.sim(ctx, args, *trace) }
	},
}

var serialModels = []string{"cd5220", "escpos", "futaba1212", "logic", "samsung160s", "samsung20l2"}

func (t *tool) sim(ctx context.Context, args []string, trace bool) error {
	models := strings.Join(serialModels, ", ")
	if len(args) != 1 {
		return usagef("give one model: %s", models)
	}
	info, err := connect.Info(args[0] + ":sim")
	if err != nil || !slices.Contains(serialModels, info.Model) || strings.Contains(args[0], ":") {
		return usagef("%#q is not a model with a UART; use one of %s", args[0], models)
	}
	var opts vfdtest.Options
	var log traceLog
	if trace {
		opts.Trace = log.add
	}
	glass, err := vfdtest.New(info.Model, &opts)
	if err != nil {
		return err
	}
	port, err := openPseudoPort()
	if err != nil {
		return err
	}
	fmt.Fprintln(t.stdout, port.path())
	t.notef("emulating the %s until Ctrl-C; try: vfd -d %s:uart:%s demo", info.PartNumber, info.Model, port.path())
	t.view.Attach(glass, info)
	defer t.view.Watch()()
	return serve(ctx, port, glass, func() {
		if lines := log.take(); lines != "" {
			t.view.Print(t.stdout, lines)
		}
		t.reportViolations(glass)
	})
}

// traceLog folds runs of one command, such as the filler with which a driver opens a module.
type traceLog []traced

type traced struct {
	command string
	times   int
}

func (l *traceLog) add(command string) {
	if n := len(*l); n == 0 || (*l)[n-1].command != command {
		*l = append(*l, traced{command: command})
	}
	(*l)[len(*l)-1].times++
}

func (l *traceLog) take() string {
	var lines strings.Builder
	for _, t := range *l {
		if t.times > 1 {
			t.command += fmt.Sprintf(" (%d times)", t.times)
		}
		lines.WriteString(t.command + "\n")
	}
	*l = nil
	return lines.String()
}

// pseudoPort is a serial port whose other end is this program.
type pseudoPort interface {
	// ReadWriteCloser is the module's end.
	io.ReadWriteCloser
	path() string
	// unlock undoes a claim to the port, which a client that was killed leaves behind.
	unlock()
	// hangUp has Read fail once the clients are gone and their bytes are read.
	hangUp()
}

// serve joins the port to the glass until ctx ends, and calls received after each run of bytes.
func serve(ctx context.Context, port pseudoPort, glass *vfdtest.Emulator, received func()) error {
	defer port.Close()
	replies := make(replyQueue, 64)
	glass.ReplyTo(replies)
	go func() {
		for reply := range replies {
			_, _ = port.Write(reply)
		}
	}()
	failed := make(chan error, 1)
	go func() {
		defer close(replies)
		failed <- feed(glass, port, received)
	}()

	tick := time.NewTicker(simInterval)
	defer tick.Stop()
	for {
		select {
		case <-tick.C:
			port.unlock()
		case err := <-failed:
			port.hangUp()
			return fmt.Errorf("reading %s: %w", port.path(), err)
		case <-ctx.Done():
			port.hangUp()
			select {
			case <-failed:
			case <-time.After(simInterval):
			}
			return nil
		}
	}
}

func feed(glass *vfdtest.Emulator, port io.Reader, received func()) error {
	buffer := make([]byte, 4096)
	for {
		n, err := port.Read(buffer)
		if err == nil {
			_, err = glass.Write(buffer[:n])
		}
		if err != nil {
			return err
		}
		received()
	}
}

// replyQueue drops what a client leaves unread, as a wire does, so the module never stalls.
type replyQueue chan []byte

func (q replyQueue) Write(p []byte) (int, error) {
	select {
	case q <- slices.Clone(p):
	default:
	}
	return len(p), nil
}
