// Package tcp is the link to a module behind a serial server: a box or a
// program, such as ser2net, that joins a TCP port to a serial port.
//
// # The server
//
// Put its port into raw mode, which makers also call "TCP server" mode. Telnet
// and RFC 2217 change the bytes, and a server that starts either is refused.
// Set the baud rate, parity and flow control on the server. [Options] only
// repeats them, for the timing.
//
// # Timing
//
// A server takes bytes far faster than its wire does, and says nothing of its
// backlog. So a Write lasts about as long as its bytes take at the baud rate,
// and screens do not queue up in a server that is running.
//
// A server program that is frozen on a working machine goes unnoticed, since its
// system goes on taking bytes. When it wakes, it plays every screen that it missed.
//
// # Losing the server
//
// A hang-up fails the next call, and one that is under way. A server that
// vanishes without a word is missed within about four seconds, also on an idle
// link. Either way the Conn is finished, and what it had not delivered is
// dropped: open another. Package live does that by itself.
package tcp
