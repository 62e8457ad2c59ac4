// Package fault tells the errors that a user must mend from those that may pass by themselves.
package fault

import "errors"

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// Input marks err as caused by bad flags or bad input: trying again will not help. It keeps nil.
func Input(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// IsInput reports whether Input marked err or an error that it wraps.
func IsInput(err error) bool {
	return errors.As(err, new(inputError))
}

type rewordedError struct {
	error
	text string
}

func (e rewordedError) Error() string { return e.text }
func (e rewordedError) Unwrap() error { return e.error }

// Reword returns an error that wraps err but has its own text, for a caller that knows the units or flags.
func Reword(err error, text string) error { return rewordedError{err, text} }
