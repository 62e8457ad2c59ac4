package wording

import (
	"fmt"

	"wayout/road"
)

// Minutes writes a time to the whole minute, rounded up. Less than a minute stays in seconds.
func Minutes(seconds int64) string {
	switch minutes := (seconds + 59) / 60; {
	case seconds < 60:
		return fmt.Sprintf("%d s", seconds)
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return Count(minutes/60) + " h"
	default:
		return fmt.Sprintf("%s h %d min", Count(minutes/60), minutes%60)
	}
}

// MinutesAtLeast is Minutes for a lower bound, which is rounded down.
func MinutesAtLeast(seconds int64) string {
	if seconds >= 60 {
		seconds -= seconds % 60
	}
	return Minutes(seconds)
}

// Range says how long a plan may take, and on what basis. It is empty for a plan that has no range.
func Range(s road.Summary) string {
	if s.EvacuationHighS == 0 {
		return ""
	}
	factors := s.Settings.Profile.RangeOf(s.Settings.Mode)
	return fmt.Sprintf("Allow for %s to %s: the same plan at %.0f%% and at %.0f%% of the assumed capacities and speeds.",
		MinutesAtLeast(s.EvacuationLowS), Minutes(s.EvacuationHighS), 100*factors.High, 100*factors.Low)
}
