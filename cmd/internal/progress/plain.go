package progress

import (
	"context"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxWarningRunes keeps a warning that lists hundreds of sites from filling the screen.
const maxWarningRunes = 600

// A plainHandler writes a record as one line for people: no time stamp, and a level only if it is bad news.
type plainHandler struct {
	print func(line string)
	level slog.Level
	attrs []slog.Attr
}

func (h plainHandler) Enabled(_ context.Context, level slog.Level) bool { return level >= h.level }

func (h plainHandler) Handle(_ context.Context, record slog.Record) error {
	line := record.Message
	switch {
	case record.Level >= slog.LevelError:
		line = "error: " + line
	case record.Level >= slog.LevelWarn:
		if runes := []rune(line); len(runes) > maxWarningRunes {
			line = string(runes[:maxWarningRunes]) + "… (in full in the plan's summary)"
		}
		line = "warning: " + line
	}
	attrs := slices.AppendSeq(slices.Clone(h.attrs), record.Attrs)
	h.print(OneLine(line + formatAttrs(attrs)))
	return nil
}

func (h plainHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	h.attrs = slices.Concat(h.attrs, attrs)
	return h
}

// WithGroup ignores the group: plain lines are flat.
func (h plainHandler) WithGroup(string) slog.Handler { return h }

func formatAttrs(attrs []slog.Attr) string {
	var text strings.Builder
	for _, a := range attrs {
		value := a.Value.Resolve().String()
		if value == "" || strings.ContainsAny(value, ` "=`) {
			value = strconv.Quote(value)
		}
		text.WriteString(" " + a.Key + "=" + value)
	}
	return text.String()
}

// OneLine turns control characters into spaces, so that text from a file cannot steer a terminal.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
