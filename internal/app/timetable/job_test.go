package timetable

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/testkit"
	"allot/internal/testkit/flagged"
	"allot/problems/timetable"
)

const (
	maths, art, music = 0, 1, 2
	hall, lab         = 0, 1
)

// school writes three events with a timetable in force. Ann takes all, Bob only Maths, and only Art fits the lab.
func school(t *testing.T) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for name, content := range map[string]string{
		"Events.csv": "Name,Needs,Not at,Slot,Room,Pinned to\n" +
			"Maths,,,Mon 7,Hall,Mon 7\nArt,sink,Fri,Mon 8,Lab\nMusic,piano,,Mon 9,Hall\n",
		"Rooms.csv":      "Name,Seats,Features\nHall,2,piano\nLab,1,sink\n",
		"Enrolments.csv": "Student,Event\nAnn,Maths\nAnn,Art\nAnn,Music\nBob,Maths\n",
	} {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

// competition writes a .tim file of two events in two rooms. Its one student takes the first.
func competition(t *testing.T) string { return testkit.Write(t, "a.tim", "2 2 0 1\n5 5\n1 0\n") }

func open(t *testing.T, path string, args ...string) *Job {
	t.Helper()
	job, err := flagged.Open[*Job](t, Problem(), path, args...)
	testkit.Must(t, err)
	return job
}

func pinsOf(job *Job) (pins []int) {
	for _, event := range job.Data.Events {
		pins = append(pins, event.Pin)
	}
	return pins
}

func TestTheCurrentPlanIsScoredAndEncoded(t *testing.T) {
	job := open(t, school(t))
	scored, notes, err := job.Assess(job.Current())
	testkit.Must(t, err)
	testkit.Equal(t, "objectives", scored.Objectives, []float64{1, 1, 1})
	testkit.Equal(t, "notes", len(notes)+len(job.Notes()), 0)
	testkit.Equal[any](t, "encoded", job.Encode(scored.Solution), [][2]int{{6, hall}, {7, lab}, {8, hall}})
	for i, objective := range job.Problem().Objectives() {
		testkit.Equal(t, "goal", job.Goals()[i].Name, objective.Name)
	}
}

func TestEditedPinsLeaveTheInputAlone(t *testing.T) {
	p, err := Start(school(t))
	testkit.Must(t, err)
	var setup Setup
	setup.Pin(maths, None)
	setup.Pin(art, 0)
	settings, err := jobs.EncodeSettings(setup)
	testkit.Must(t, err)
	edited, err := Open(p, settings)
	testkit.Must(t, err)
	plain, err := Open(p, p.Settings)
	testkit.Must(t, err)
	testkit.Equal(t, "edited", pinsOf(edited), []int{0, 1, 0})
	testkit.Equal(t, "plain", pinsOf(plain), []int{7, 0, 0})
	_, notes, err := edited.Assess(edited.Current())
	testkit.Must(t, err)
	testkit.Equal(t, "notes", notes, []geo.Note{{Text: "Art is pinned to Mon 1, but is on Mon 8.", Units: []int{art}}})
}

func TestPinFlags(t *testing.T) {
	testkit.Equal(t, "by name", pinsOf(open(t, school(t), "--pin", "art=Tue 3")), []int{7, 12, 0})
	testkit.Equal(t, "by number", pinsOf(open(t, competition(t), "--pin", "1=Mon 2")), []int{0, 2})
	for pin, cause := range map[string]string{
		"Musik=Mon 1": `there is no event "Musik" (did you mean`,
		"Art=Tuesday": "names no single slot",
		"Art":         "names no single slot",
	} {
		_, err := flagged.Open[*Job](t, Problem(), school(t), "--pin", pin)
		testkit.Fails(t, err, "--pin "+pin, cause)
	}
}

func TestInspectionCountsAndPointsOutEmptyEvents(t *testing.T) {
	found, err := inspect(competition(t))
	testkit.Must(t, err)
	testkit.Equal(t, "text", found.Text, "2 events, 2 rooms and 1 student\n")
	testkit.Holds(t, found.Notes[0].Text, "Nobody is enrolled in Event 1.")
	testkit.Equal(t, "events", found.Notes[0].Units, []int{1})
}

func TestInputsAreRecognised(t *testing.T) {
	for path, want := range map[string]jobs.Match{
		testkit.Write(t, "a.tim", "anything"): jobs.Certain,
		school(t):                             jobs.Likely,
		testkit.Write(t, "b", "2 2 0 1\n5"):   jobs.Likely,
		testkit.Write(t, "c", "12\n0 1"):      jobs.NoMatch,
	} {
		testkit.Equal(t, path, recognise(jobs.NewCandidate(path)), want)
	}
}

func TestTheTemplateHasTheTablesAndColumnsThatAreRead(t *testing.T) {
	var workbook bytes.Buffer
	testkit.Must(t, WriteTemplate(&workbook))
	data, err := timetable.Decode(map[string][]byte{"week.xlsx": workbook.Bytes()})
	testkit.Must(t, err)
	testkit.Equal(t, "events", len(data.Events), 0)
}
