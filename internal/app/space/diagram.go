package space

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/render/draw"
	"allot/internal/render/stackplan"
)

// DiagramOptions says how much space a diagram of the floors has, in points, and what it shows.
type DiagramOptions struct {
	Width, Height float64
	// LeastRow keeps rooms about so high, though the diagram then outgrows its space. Zoom magnifies; 0 is 1.
	LeastRow, Zoom float64
	// TallestRow stops the rooms of a small building from growing further; 0 is what suits paper.
	TallestRow float64
	// Floor, unless 0, limits the diagram to one of the job's Storeys, from 1.
	Floor int
	// Blocks draws rows of rooms even where there is a floor plan.
	Blocks bool
	// Waiting is how many entities have no room on the list; they get an area of their own.
	Waiting  int
	NoLegend bool
}

// Diagram is where everything lies in a picture of the floors. It holds for any plan.
type Diagram struct {
	Width, Height float64

	job *Job
	// rooms is by index, and holds nothing for those that are not shown.
	rooms        []roomShape
	headings     []heading
	headingStyle draw.Type
	legend       *stackplan.Legend
	waitingArea  orb.Bound
}

type heading struct {
	at   orb.Point
	text string
}

// Lengths, in points.
const (
	margin, gap = 8, 3
	printedRow  = 76
	smallestRow = 2
)

// A typical room is so many rows wide on a floor plan, and so many as a block.
const planWidth, blockWidth = 1.15, 1.7

// Diagram arranges the floors, as large as fits.
func (j *Job) Diagram(options DiagramOptions) *Diagram {
	const shrink = 0.96
	row := cmp.Or(options.TallestRow, printedRow)
	var rows []float64
	for ; row > max(options.LeastRow, smallestRow); row *= shrink {
		rows = append(rows, row)
	}
	rows = append(rows, row)
	fitting := sort.Search(len(rows)-1, func(i int) bool {
		trial := j.arrange(options, rows[i])
		return trial.Height <= options.Height && trial.Width <= options.Width
	})
	d := j.arrange(options, rows[fitting]*cmp.Or(options.Zoom, 1))
	for r := range d.rooms {
		d.rooms[r].fitLabel(j.Data.Rooms[r].ID)
	}
	return d
}

// arrange lays the floors out from the top, so that a typical room is about row points high.
// Until it is done, the diagram's Height is where the next part begins.
func (j *Job) arrange(options DiagramOptions, row float64) *Diagram {
	d := &Diagram{
		Width:        options.Width,
		Height:       margin,
		job:          j,
		rooms:        make([]roomShape, len(j.Data.Rooms)),
		headingStyle: draw.Type{Size: min(12, 5+row/4), Bold: true},
	}
	legendOnTop := len(j.Groups) <= stackplan.MostKeysOnTop
	if !options.NoLegend && legendOnTop {
		d.addLegend()
	}
	if options.Waiting > 0 {
		d.addWaitingArea(options.Waiting)
	}
	floors := j.floorsShown(options)
	typical := j.typical(func(r int) float64 { return j.Data.Rooms[r].Capacity })
	typicalArea := j.typical(func(r int) float64 { return planar.Area(j.input.outline(r)) })
	d.addFloorPlans(floors, planWidth*row/math.Sqrt(typicalArea), options.Width)
	for _, floor := range floors {
		if floor.blocks == nil {
			continue
		}
		title := floor.title
		if floor.outlined != nil {
			title += ", not on the floor plan"
		}
		d.addHeading(margin, title)
		d.addBlocks(floor.blocks, row, blockWidth*row/typical, options.Width)
	}
	d.Height += margin - gap
	if !options.NoLegend && !legendOnTop {
		d.addLegend()
	}
	return d
}

// floorRooms sorts the rooms of a floor into those drawn by their outlines and those drawn as blocks.
type floorRooms struct {
	title            string
	outlined, blocks []int
}

func (j *Job) floorsShown(options DiagramOptions) []*floorRooms {
	// Closed floors come last, or they could be all that shows.
	storeys := slices.SortedStableFunc(slices.Values(j.Storeys), func(a, b Storey) int {
		return trueFirst(j.AllClosed(b.Rooms), j.AllClosed(a.Rooms))
	})
	if options.Floor > 0 {
		storeys = j.Storeys[options.Floor-1 : options.Floor]
	}
	var floors []*floorRooms
	for _, storey := range storeys {
		floor := &floorRooms{title: storey.Title()}
		for _, r := range storey.Rooms {
			if j.input.outline(r) != nil && !options.Blocks {
				floor.outlined = append(floor.outlined, r)
			} else {
				floor.blocks = append(floor.blocks, r)
			}
		}
		floors = append(floors, floor)
	}
	return floors
}

// typical is the median of those rooms' sizes that are above 0, and at least 1.
func (j *Job) typical(sizeOf func(room int) float64) float64 {
	var sizes []float64
	for _, r := range j.Rooms {
		if size := sizeOf(r); size > 0 {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) == 0 {
		return 1
	}
	slices.Sort(sizes)
	return max(sizes[len(sizes)/2], 1)
}

func (d *Diagram) addHeading(x float64, text string) {
	const baseline, lineHeight = 1.15, 1.55
	d.headings = append(d.headings, heading{at: orb.Point{x, d.Height + baseline*d.headingStyle.Size}, text: text})
	d.Height += lineHeight * d.headingStyle.Size
}

func (d *Diagram) addWaitingArea(entities int) {
	const mostRows = 4
	d.addHeading(margin, "Without a room on the list")
	width := d.Width - 2*margin
	inEachRow := math.Floor(max(1, width/EntityWidth))
	rows := min(mostRows, math.Ceil(float64(entities)/inEachRow))
	d.waitingArea = draw.Box(margin, d.Height, width, 2*padding+entityHeight*rows)
	d.Height = d.waitingArea.Max.Y() + gap
}

// addBlocks sets rooms in rows, each as wide as its capacity at so many points to the unit.
// One that is not for use is at most a square.
func (d *Diagram) addBlocks(rooms []int, row, scale, fullWidth float64) {
	const narrowest, rounding = 0.8, 0.01
	x := float64(margin)
	between := min(gap, row/10)
	for _, r := range rooms {
		width := min(fullWidth-2*margin, max(narrowest*row, scale*d.job.Data.Rooms[r].Capacity))
		if !d.job.Usable(r) && !d.job.Data.Rooms[r].Closed {
			width = min(width, row)
		}
		if x+width > fullWidth-margin+rounding {
			x = margin
			d.Height = d.Height + row + between
		}
		box := draw.Box(x, d.Height, width, row)
		d.rooms[r] = roomShape{rings: []orb.Ring{box.ToRing()}, box: box}
		x = x + width + between
	}
	d.Height += row + gap
}

// addFloorPlans sets the floor plans beside each other as far as they fit, at so many points to the metre.
func (d *Diagram) addFloorPlans(floors []*floorRooms, scale, fullWidth float64) {
	x := float64(margin)
	top := d.Height
	bottom := d.Height
	for _, floor := range floors {
		if floor.outlined == nil {
			continue
		}
		extent := d.job.extentOf(floor.outlined)
		width := scale * (extent.Right() - extent.Left())
		height := scale * (extent.Top() - extent.Bottom())
		if x > margin && x+max(width, d.headingStyle.Width(floor.title)) > fullWidth-margin {
			x = margin
			top = bottom
		}
		d.Height = top
		d.addHeading(x, floor.title)
		place := func(p orb.Point) orb.Point {
			return orb.Point{x + scale*(p.X()-extent.Left()), d.Height + scale*(extent.Top()-p.Y())}
		}
		for _, r := range floor.outlined {
			d.rooms[r] = newRoomShape(d.job.input.outline(r), place)
		}
		d.Width = max(d.Width, x+width+margin)
		bottom = max(bottom, d.Height+height+gap)
		x += max(width, d.headingStyle.Width(floor.title)) + 2*margin
	}
	d.Height = bottom
}

// extentOf bounds the outlines of some rooms.
func (j *Job) extentOf(rooms []int) orb.Bound {
	extent := j.input.outline(rooms[0]).Bound()
	for _, r := range rooms {
		extent = extent.Union(j.input.outline(r).Bound())
	}
	return extent
}
