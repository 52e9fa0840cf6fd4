package view

import (
	"image"
	"math"
	"slices"
	"time"

	"github.com/vfd/vfd/internal/frame"
)

// Drift is [Rows] that move together once a minute, so that an idle screen does
// not burn the same dots all day. They move by whole cells, within the columns
// and rows that they leave free: nothing is cut, and rows that fill their room
// stay where they are, unless a [Picture] among them can give up a column. Under
// [Show] they do not move.
func Drift(rows ...Part) Part {
	d := drift{wrapperOf(rows...)}
	return newPart(d, d.inner)
}

type drift struct{ wrapper }

func (d drift) need(l *layouter, rows int) need {
	n := l.need(d.inner, rows)
	n.centres = true
	return n
}

func (d drift) lay(l *layouter, room image.Rectangle) {
	o := d.draftWithPlay(l, room)
	if taken := l.extent(o).Intersect(room); l.motion.Step != 0 && !taken.Empty() {
		// The minute of the day's clock, or a screen that is often replaced would
		// always start at the same place.
		now := l.motion.Now
		minute, spare := now.Unix()/60, room.Size().Sub(taken.Size())
		to := image.Pt(wander(minute, math.Phi, spare.X), wander(minute, math.Sqrt2, spare.Y))
		cells := room.Min.Add(to).Sub(taken.Min)
		dots := image.Pt(cells.X*l.Cell.X, cells.Y*l.Cell.Y)
		for i, it := range o.items {
			o.items[i].Area = it.Area.Add(dots)
			if it.Kind == frame.Text {
				o.items[i].Area = it.Area.Add(cells)
			}
		}
		l.changeIn(now.Truncate(time.Minute).Add(time.Minute).Sub(now))
	}
	o.reach = room
	l.keep(o)
}

// draftWithPlay has a picture give up a column, if the rows could not move otherwise
// and the text loses nothing by it.
func (d drift) draftWithPlay(l *layouter, room image.Rectangle) outcome {
	hasPicture := func(o outcome) bool {
		return slices.ContainsFunc(o.items, func(it frame.Item) bool { return it.Decoration })
	}
	whole := l.draft(d.inner, room)
	if l.motion.Step == 0 || !hasPicture(whole) || !room.In(l.extent(whole)) {
		return whole
	}
	room.Max.X--
	narrow := l.draft(d.inner, room)
	if narrow.err != nil || narrow.shortened || narrow.lacking > whole.lacking || !hasPicture(narrow) {
		return whole
	}
	return narrow
}

// wander returns 0 to spare, another in each minute, and in time all equally often.
// A stride that is no fraction does that, and moves little when spare changes a little.
func wander(minute int64, stride float64, spare int) int {
	if spare < 2 {
		return int(minute&1) * spare
	}
	_, share := math.Modf(math.Abs(float64(minute)) * stride)
	return int(share * float64(spare+1))
}
