package layer

import (
	"fmt"
	"regexp"
	"strings"
)

// quote shortens a user's text for a message.
func quote(s string) string {
	const most = 40
	if short := fmt.Sprintf("%.*s", most, s); len(short) < len(s) {
		s = short + "..."
	}
	return fmt.Sprintf("%q", s)
}

// quoteAll lists the first of some texts.
func quoteAll(texts []string) string {
	const most = 12
	quoted := make([]string, 0, most+1)
	for _, s := range texts[:min(len(texts), most)] {
		quoted = append(quoted, quote(s))
	}
	if len(texts) > most {
		quoted = append(quoted, "...")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

var plainWord = regexp.MustCompile(`^[\w./][\w./:=,-]*$`)

// shellWord makes a text safe to paste into a shell.
func shellWord(s string) string {
	switch s = strings.Join(strings.Split(s, "\n"), " "); {
	case plainWord.MatchString(s):
		return s
	case !strings.ContainsAny(s, "\"$`\\!"):
		return `"` + s + `"`
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// shellPath also keeps a path from being taken for an option.
func shellPath(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return shellWord(path)
}

// flag spells one of the file's own flags with a value, as it is typed.
func (o Options) flag(suffix, value string) string {
	return o.Flag + "-" + suffix + " " + shellWord(value)
}

// A conversion is a fault that ogr2ogr mends. Its text ends where Read adds the path of the file.
type conversion struct{ cause, options string }

func (c conversion) Error() string {
	return c.cause + "; convert it with: ogr2ogr -f GeoJSON " + c.options + " out.geojson"
}

func otherFormat(what string) error { return conversion{"this is " + what, "-t_srs EPSG:4326"} }
