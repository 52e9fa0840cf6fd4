package main

import (
	"io"
	"net"
	"strings"
	"testing"

	"github.com/vfd/vfd/vfdtest"
)

func skipTheWatchIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the self-test has a screen watched for seconds")
	}
}

func TestSelftestSearchesAPseudoTerminal(t *testing.T) {
	skipTheWatchIfShort(t)
	t.Parallel()
	sim, path := startSim(t, "cd5220")
	stdin, keyboard := io.Pipe()
	defer keyboard.Close()
	search := start(t, stdin, nil, "selftest", path)
	for _, turn := range []struct{ screen, reply string }{
		{"│SPEED 9600          │", "y"},
		{"│       WELCOME*U$   │\n│                    │", "n"}, // both in the upper row
		{"│vfd selftest U*U    │\n│       WELCOME      │", "y"},
		{"94,68", "y\ny"},
	} {
		sim.stdout.waitFor(t, turn.screen)
		io.WriteString(keyboard, turn.reply+"\n")
	}
	contains(t, search.ends(0).stdout.String(), "\n    cd5220:uart:"+path+"\n")
	sim.stdout.waitFor(t, "│Passed  ")
	sim.interrupt()
	if strings.Contains(sim.ends(0, "emulating").stderr.String(), "store") {
		t.Errorf("the emulator says:\n%s", &sim.stderr)
	}
}

func TestSelftestSearchesASerialServer(t *testing.T) {
	skipTheWatchIfShort(t)
	t.Parallel()
	server, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer server.Close()
	glass := vfdtest.NewESCPOS(nil)
	go func() {
		for {
			conn, err := server.Accept()
			if err != nil {
				return
			}
			io.Copy(glass, conn)
			conn.Close()
		}
	}()
	place := server.Addr().String()
	search := pipe(t, strings.Repeat("y\n", 8), "selftest", place+"?baud=115200").ends(0)
	contains(t, search.stdout.String(), "\n    escpos:tcp:"+place+"?baud=115200&pages=epson&glyphs=95\n")
	eventually(t, "the verdict", func() bool { return glass.Shows("vfd selftest", "Passed") })
}

func TestSelftestRefusesWhatIsNoPort(t *testing.T) {
	run(t, "selftest").ends(exitUsage, "its port after it")
	run(t, "selftest", "one", "two").ends(exitUsage, "one port")
	run(t, "selftest", "till:99999").ends(exitUsage, "1 to 65535")
	run(t, "selftest", t.TempDir()+"/absent").ends(exitFailure, "not found")
}
