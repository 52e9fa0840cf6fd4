package core

import (
	"image"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/frame"
)

// Info is [vfd.Display.Info].
func (s *Session) Info() vfd.Info { return *s.info.Load() }

// SetInfo changes the text grid. It is for use within Do.
func (s *Session) SetInfo(info vfd.Info) {
	info.BrightnessLevels = len(s.levels)
	s.info.Store(&info)
}

// Show is [vfd.Display.Show].
func (s *Session) Show(lines ...string) error {
	return s.Take(&frame.Frame{Whole: true, Lines: lines})
}

// PrintAt is [vfd.Display.PrintAt].
func (s *Session) PrintAt(col, row int, line string) error {
	return s.Do(func() error {
		info := s.info.Load()
		if err := s.CheckCell(col, row, info.Cols, info.Rows); err != nil {
			return err
		}
		s.wantItem(frame.TextAt(col, row, info.Cols-col, line))
		s.onlyOutlined = false
		s.deliver()
		return nil
	})
}

// Draw is [vfd.Graphic.Draw], for a Session whose Screen is a Canvas.
func (s *Session) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	if err := s.CheckImage(src); err != nil {
		return err
	}
	return s.Do(func() error {
		s.wantItem(frame.Item{Kind: frame.Dots, Area: r, Image: src, From: sp})
		s.onlyOutlined = false
		s.deliver()
		return nil
	})
}

// SetBrightness is [vfd.Display.SetBrightness].
func (s *Session) SetBrightness(percent int) error {
	if err := s.CheckRange("brightness", percent, 0, 100); err != nil {
		return err
	}
	return s.Set(func() {
		s.dark = percent == 0
		if s.dark {
			return
		}
		s.level = 0
		for s.level+1 < len(s.levels) && s.levels[s.level+1]-percent <= percent-s.levels[s.level] {
			s.level++
		}
	})
}

// Brightness returns the wanted index into Config.Levels, and whether the
// module is to be dark instead. It is for use within Do.
func (s *Session) Brightness() (level int, dark bool) { return s.level, s.dark }

// ResetBrightness goes back to full brightness. It is for use within Do.
func (s *Session) ResetBrightness() { s.level, s.dark = len(s.levels)-1, false }

// Refresh is [vfd.Display.Refresh].
func (s *Session) Refresh() error { return s.Set(func() { s.Invalidate(Refreshed) }) }

// Check reports a link whose device was unplugged. It sends nothing.
func (s *Session) Check() error {
	return s.Do(func() error {
		s.wire.Check()
		return nil
	})
}

// Missing is for [vfd.Missing]. A closed display still answers.
func (s *Session) Missing(line string) []string { return s.screen.Missing(line) }
