package connect

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"unicode"

	"github.com/vfd/vfd/transport/tcp"
	"github.com/vfd/vfd/transport/uart"
)

const tcpName = "tcp"

func tcpLink(rates []int) link {
	var serverPort uart.Options
	return link{
		name: tcpName, needsDevice: true, deviceExample: "HOST:PORT", checkDevice: checkServer,
		options: []option{baud(&serverPort.Baud, rates), parity(&serverPort.Parity)},
		open: func(device string) (port, error) {
			c, err := tcp.Open(device, &tcp.Options{Baud: serverPort.Baud, Parity: serverPort.Parity != uart.NoParity})
			return port{stream: c}, err
		},
		plug: simWire(&serverPort),
	}
}

// checkServer catches what would otherwise pass for a server that is switched off.
func checkServer(device string) error {
	host, port, err := net.SplitHostPort(device)
	if err != nil || host == "" {
		return errors.New("write the server as HOST:PORT, with brackets round an IPv6 address, as in till-server:4001 or [fd00::7]:4001")
	}
	if _, err := netip.ParseAddr(host); err != nil && !isHostName(host) {
		return fmt.Errorf("%#q is no host name or IP address; write the server as in till-server:4001 or 192.168.1.50:4001", host)
	}
	if n, err := strconv.ParseUint(port, 10, 16); err != nil || n == 0 {
		return fmt.Errorf("the server's port cannot be %#q; use 1 to 65535", port)
	}
	return nil
}

func isHostName(host string) bool {
	foreign := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-_", r)
	}
	return strings.ContainsFunc(host, unicode.IsLetter) && !strings.ContainsFunc(host, foreign)
}
