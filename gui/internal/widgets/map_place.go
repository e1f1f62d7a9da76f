package widgets

import "github.com/paulmach/orb"

// Place returns where the map looks, and whether that is anywhere but at the whole layer.
func (m *Map) Place() (centre orb.Point, zoom float64, moved bool) {
	return m.camera.view.Centre, m.camera.view.Zoom, m.camera.moved
}

// SetPlace looks at a place that Place gave, unless it makes no sense for this layer.
func (m *Map) SetPlace(centre orb.Point, zoom float64) {
	// These bound the points that the layer's height may take.
	const least, most = 1, 1e9
	bound := m.geography.Bound
	height := bound.Top() - bound.Bottom()
	around := bound.Pad(max(height, bound.Right()-bound.Left()))
	if zoom*height < least || zoom*height > most || !around.Contains(centre) {
		return
	}
	view := m.View()
	view.Centre = centre
	view.Zoom = zoom
	m.look(view)
}
