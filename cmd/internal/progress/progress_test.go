package progress

import (
	"log/slog"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestPlainLogHasALineOnlyForStagesThatLast(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		r := New(&out, Options{})
		r.Update("reading", 0.5)
		for second := range 12 {
			r.Update("searching", float64(second)/20, slog.Int("time_s", 100-second))
			time.Sleep(time.Second)
		}
		r.Log.With("city", "Las Palmas").Warn("a name with\n\x1b[2J in it", "ways", 2)
		want := "searching percent=25 time_s=95\nsearching percent=50 time_s=90\n" +
			"warning: a name with  [2J in it city=\"Las Palmas\" ways=2\n"
		if out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	})
}

func TestQuietKeepsWarningsAndErrors(t *testing.T) {
	var out strings.Builder
	r := New(&out, Options{Quiet: true})
	r.Log.Info("built")
	r.Log.Error("failed")
	if out.String() != "error: failed\n" {
		t.Errorf("got %q", out.String())
	}
}

func TestBarShowsFactsAndLosesNoMessage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		r := New(&out, Options{})
		r.useBars = true
		r.Update("searching", 0.4, slog.Int("bound_s", 70))
		time.Sleep(time.Second)
		r.Log.Warn("just before the end")
		r.Done()
		for _, want := range []string{"searching [", "40 % bound_s=70", "warning: just before the end\n"} {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q lacks %q", out.String(), want)
			}
		}
	})
}
