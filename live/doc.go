// Package live keeps a display right all day without ever holding up the
// program that uses it.
//
// A [Display] wraps a function that opens a real display. Its calls only
// record what the screen should show, and return at once. A goroutine sends the
// newest screen, so nothing queues and a module that comes back after an hour
// shows the present and none of the past. The module may be absent at the
// start, unplugged, or without power for a while: the Display opens it again
// and repaints, and refreshes it on a timer, since a write-only module cannot
// say that it forgot. Only a frozen serial server goes unnoticed, and plays old
// screens when it wakes.
//
// A call fails only if it is wrong in itself, as a position off the screen is.
// Trouble with the link goes to [Options.OnStatus] and [Display.Status];
// [Display.Flush] waits for the module.
//
// # Layers
//
// Set, Show and Clear each replace the screen. PrintAt and Draw go over it, and
// a [Display.Marquee] covers one row of it. A [Display.Overlay] or
// [Display.Message] covers all of it for a time, and so does [Options.Idle] when
// nothing happens. What is covered still takes updates, and returns as it then
// stands.
package live
