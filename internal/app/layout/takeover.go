package layout

import "allot/internal/app/jobs"

// TakeOver gives a project the goals of an earlier one, as far as they fit its data.
func TakeOver(h *jobs.Handover) error {
	portable := map[string]string{"objectives": "the goals"}
	return h.TakeOverKeys(Problem(), portable, map[string]string{"pins": "the pins"})
}
