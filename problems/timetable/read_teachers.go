package timetable

import (
	"slices"

	"allot/internal/base/words"
	"allot/internal/data/column"
	"allot/internal/data/table"
)

func (r *sheetReader) readTeachers(sheet table.Sheet) {
	const (
		nameColumn = iota
		awayColumn
		onlyColumn
	)
	headings := []string{
		"name teacher lecturer tutor instructor id",
		"not-at unavailable notavailable away",
		"only-at available availability",
	}
	for row := range sheet.Named(&r.faults, &r.teachers, headings...) {
		teacher := Teacher{ID: row.Cell(nameColumn), Away: r.readSlots(row, awayColumn)}
		if only := r.readSlots(row, onlyColumn); only != nil {
			for slot := range r.data.Week.SlotCount() {
				if !slices.Contains(only, slot) && !slices.Contains(teacher.Away, slot) {
					teacher.Away = append(teacher.Away, slot)
				}
			}
		}
		r.data.Teachers = append(r.data.Teachers, teacher)
	}
}

// assignTeachers reads each event's teachers. A name may have a comma in it, as "Lee, K." has, so a comma parts
// only those who are known from elsewhere.
func (r *sheetReader) assignTeachers(rows []table.Record) {
	listed := len(r.data.Teachers)
	named := make([][]string, len(rows))
	for e, row := range rows {
		named[e] = slices.DeleteFunc(words.Split(row.Cell(eventTeachers), ";\n"), column.Missing)
		for _, name := range named[e] {
			if len(splitList(name)) == 1 {
				r.teacherNamed(name)
			}
		}
	}
	var withCommas []string
	for e, names := range named {
		event := &r.data.Events[e]
		for _, name := range names {
			parts := splitList(name)
			if r.teachers.Find(name) > 0 {
				parts = []string{name}
			} else if slices.ContainsFunc(parts, func(part string) bool { return r.teachers.Find(part) == 0 }) {
				parts = []string{name}
				withCommas = append(withCommas, `"`+name+`"`)
			}
			for _, part := range parts {
				if teacher := r.teacherNamed(part); !slices.Contains(event.Teachers, teacher) {
					event.Teachers = append(event.Teachers, teacher)
				}
			}
		}
	}
	if withCommas != nil {
		r.note("Allot reads each of these as one teacher: %s. Set several apart by semicolons.",
			words.Examples(withCommas))
	}
	r.noteUnlisted(listed)
}

// teacherNamed returns a teacher's index, and adds one who is new.
func (r *sheetReader) teacherNamed(name string) int {
	if earlier := r.teachers.Add(name, len(r.data.Teachers)+1); earlier > 0 {
		return earlier - 1
	}
	r.data.Teachers = append(r.data.Teachers, Teacher{ID: name})
	return len(r.data.Teachers) - 1
}

// noteUnlisted points out the teachers who follow those of the table, since their names may be misspelt.
func (r *sheetReader) noteUnlisted(listed int) {
	var names []string
	for _, teacher := range r.data.Teachers[listed:] {
		names = append(names, teacher.ID)
	}
	if listed > 0 && names != nil {
		r.note("The table of teachers lacks %s. Such a teacher is taken to be free at any time.", words.Examples(names))
	}
}
