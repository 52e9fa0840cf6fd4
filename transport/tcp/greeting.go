package tcp

import (
	"fmt"
	"strings"
	"time"

	"github.com/vfd/vfd/transport"
)

const (
	// maxGreeting is enough for a banner, and a reason to hang up after it.
	maxGreeting = 512
	// lastWordsTime is how soon a hang-up follows the words that explain it.
	lastWordsTime = 500 * time.Millisecond
	// ser2netBanner starts what Debian's ser2net says to each client that it serves.
	ser2netBanner = "ser2net port "
)

// ser2netRefusals are what ser2net 4 says to a client that it does not serve, but for "in use".
var ser2netRefusals = []string{"Device open failure", "device failed open", "Port disabled", "denied due to your net address", "kicked off"}

// A refusal is a sure sign that the server has sent nothing on to the module.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// A greeting is the start of what a server sent: a banner, its reason to hang
// up, or a module's replies.
type greeting struct {
	bytes []byte
	heard time.Time // when the last of them came
}

func (g *greeting) add(input []byte) {
	if kept := input[:min(len(input), maxGreeting-len(g.bytes))]; len(kept) > 0 {
		g.bytes = append(g.bytes, kept...)
		g.heard = time.Now()
	}
}

// explain words err, which has just ended the connection. It quotes the server's
// last line unless that may be a banner, which says nothing about the end.
func (g *greeting) explain(err error) error {
	text := strings.TrimSpace(string(g.bytes))
	said := text[strings.LastIndexAny(text, "\r\n")+1:]
	if !isText(text) || strings.HasPrefix(said, ser2netBanner) {
		return lostError(err)
	}
	if strings.Contains(strings.ToLower(said), "in use") {
		return refusal{fmt.Errorf("%w: the server said %q; close the program that has its port", transport.ErrInUse, said)}
	}
	quoted := fmt.Errorf("%w: the server said %q and hung up; check its serial port and its settings, and that it has no other client",
		transport.ErrNotFound, said)
	for _, words := range ser2netRefusals {
		if strings.Contains(said, words) {
			return refusal{quoted}
		}
	}
	if time.Since(g.heard) < lastWordsTime {
		return quoted
	}
	return lostError(err)
}

// isText tells a server's words from a module's reply.
func isText(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r > '~' || r < ' ' && r != '\r' && r != '\n' })
}

// isTelnet recognises the negotiation of an option that serial servers open with.
func (g *greeting) isTelnet() bool {
	const (
		interpretAsCommand = 0xFF
		will, dont         = 0xFB, 0xFE
		options            = "\x00\x01\x03\x2C" // binary, echo, suppress go-ahead, RFC 2217
	)
	b := g.bytes
	return len(b) >= 3 && b[0] == interpretAsCommand && b[1] >= will && b[1] <= dont && strings.IndexByte(options, b[2]) >= 0
}
