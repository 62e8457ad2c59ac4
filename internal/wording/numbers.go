// Package wording puts numbers and names into the words that the terminal and the report share.
package wording

import (
	"fmt"
	"strconv"
)

// Count writes a number that is not negative with commas between its thousands.
func Count(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}

// Plural writes a number with the noun that fits it.
func Plural(n int64, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Count(n) + " " + many
}

// Gap says how far a time lies above a positive bound, rounded up.
func Gap(time, bound int64) string {
	return Count((100*(time-bound)+bound-1)/bound) + "%"
}
