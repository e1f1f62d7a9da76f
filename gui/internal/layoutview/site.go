package layoutview

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"allot/gui/internal/parts"
	"allot/internal/draw"
	"allot/internal/jobs/layoutjob"
)

// Site is a picture of a layout, always whole.
type Site struct {
	*parts.Picture

	job   *layoutjob.Job
	scene layoutjob.Scene
	site  *layoutjob.Site
	// over, if not nil, draws on top.
	over func(draw.Pen)
}

func newSite() *Site {
	s := &Site{}
	s.Picture = parts.NewPainting(func(pen draw.Pen) {
		if s.Layout().Draw(pen, s.scene, parts.Colours()); s.over != nil {
			s.over(pen)
		}
	})
	s.Tip = func(at orb.Point) string {
		switch location, facility := s.at(at); {
		case s.over != nil || location < 0:
			return ""
		case facility < 0:
			return s.job.Data.Locations[location] + " is free"
		default:
			return fmt.Sprintf("%s, on %s", s.job.Data.Facilities[facility].ID, s.job.Data.Locations[location])
		}
	}
	return s
}

// Layout says where the locations are drawn at the present size.
func (s *Site) Layout() *layoutjob.Site {
	if width, height := float64(s.Size().Width), float64(s.Size().Height); s.site == nil || s.site.Width != width || s.site.Height != height {
		s.site = s.job.Site(width, height)
	}
	return s.site
}

func (s *Site) show(job *layoutjob.Job, scene layoutjob.Scene) {
	if job != s.job {
		s.site = nil
	}
	s.job, s.scene = job, scene
	s.Redraw()
}

// at returns the location and the facility under a point; −1 for none.
func (s *Site) at(p orb.Point) (location, facility int) {
	location = s.Layout().At(p)
	return location, slices.Index(s.scene.Solution, int32(location+1))
}
