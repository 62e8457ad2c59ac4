package pipeline

// Reading returns a progress hook for package ingest that tells report the stage in words, and the
// share of it that is done, or -1 if that is unknown.
func Reading(report func(stage string, done float64)) func(stage string, done, total int64) {
	return func(stage string, done, total int64) {
		share := -1.0
		if total > 0 {
			share = float64(done) / float64(total)
		}
		if stage != "reading" {
			stage = "reading " + stage
		}
		report(stage, share)
	}
}
