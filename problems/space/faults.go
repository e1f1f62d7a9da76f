package space

import (
	"errors"
	"regexp"

	"allot/internal/fault"
)

var digits = regexp.MustCompile(`^\d+$`)

// faults gathers what is wrong with an input, so that all of it is reported at once.
type faults struct {
	listed []error
	more   int
}

const mostFaults = 100

func (f *faults) full() bool { return len(f.listed) == mostFaults }

func (f *faults) add(format string, args ...any) {
	if f.full() {
		f.more++
	} else {
		f.listed = append(f.listed, fault.New(format, args...))
	}
}

func (f *faults) err() error {
	if f.more > 0 {
		return errors.Join(append(f.listed, fault.New("and %d more", f.more))...)
	}
	return errors.Join(f.listed...)
}
