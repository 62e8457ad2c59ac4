package batch

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"wayout/internal/fault"
	"wayout/planner"
)

var errBug = errors.New("a fault in this program")

// lasting reports whether trying again would only meet the same error.
func lasting(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// The classes for what is not supported, breaks a constraint, is not valid SQL, or is too large.
		if slices.ContainsFunc([]string{"0A", "23", "42", "54"}, func(class string) bool { return strings.HasPrefix(refusal.Code, class) }) {
			return true
		}
	}
	return fault.IsInput(err) || errors.Is(err, planner.ErrNoPlan) || errors.Is(err, errBug)
}

// outageLimit is how long a batch goes on while it meets nothing but errors.
const outageLimit = 15 * time.Minute

// A spell is an unbroken row of errors.
type spell struct {
	sync.Mutex
	since time.Time
	count int
}

// note ends the spell if err is nil, and otherwise reports whether it has gone on too long. A few
// errors far apart are no spell.
func (s *spell) note(err error) (tooLong bool) {
	s.Lock()
	defer s.Unlock()
	if err == nil {
		s.count = 0
		return false
	}
	if s.count++; s.count == 1 {
		s.since = time.Now()
	}
	return s.count >= 5 && time.Since(s.since) > outageLimit
}

// A riverLog passes on River's warnings and errors, each at most once a minute: it reports an
// outage many times a second.
type riverLog struct {
	slog.Handler
	last *sync.Map // the time, by message
}

func (l riverLog) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && ctx.Err() == nil // what fails because River is told to stop is no news
}

func (l riverLog) Handle(ctx context.Context, record slog.Record) error {
	if last, ok := l.last.Load(record.Message); ok && record.Time.Sub(last.(time.Time)) < time.Minute {
		return nil
	}
	l.last.Store(record.Message, record.Time)
	record.Message, record.Level = "queue: "+record.Message, slog.LevelWarn // River tries again by itself
	return l.Handler.Handle(ctx, record)
}

func (l riverLog) WithAttrs(attrs []slog.Attr) slog.Handler {
	return riverLog{l.Handler.WithAttrs(attrs), l.last}
}
