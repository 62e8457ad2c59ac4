package instance

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// A parser reads JSON as a stream, so that it can say where a flaw is.
type parser struct {
	json    *jsontext.Decoder
	meter   *meter
	ignored []string // the first few unknown member names, quoted
}

func newParser(text io.Reader) *parser {
	m := &meter{text: text}
	// The decoder's own check for repeated names is slow; object makes a cheaper one.
	json := jsontext.NewDecoder(m, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	m.parsed = json.InputOffset
	return &parser{json: json, meter: m}
}

// A shape lists an object's members, of which the first few are required.
type shape struct {
	names    []string
	required int
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

// find returns the position of a quoted name, or -1. It takes "OneWay" and "one_way" for "oneway":
// to pass over them would give a wrong plan.
func (s shape) find(quoted []byte) int {
	for i, name := range s.names {
		if name == string(quoted[1:len(quoted)-1]) {
			return i
		}
	}
	plain, _ := jsontext.AppendUnquote(nil, quoted) // on invalid UTF-8 the rest still serves
	folded := separators.Replace(string(plain))
	return slices.IndexFunc(s.names, func(name string) bool { return strings.EqualFold(separators.Replace(name), folded) })
}

// object has member read the value of each known member. An optional member may be null.
func (p *parser) object(s shape, member func(name string) error) error {
	if err := p.open('{', "an object"); err != nil {
		return err
	}
	var seen uint
	for p.json.PeekKind() != '}' {
		quoted, err := p.json.ReadValue()
		if err != nil {
			return err
		}
		switch i := s.find(quoted); {
		case i < 0:
			p.ignore(quoted)
			err = p.json.SkipValue()
		case seen&(1<<i) != 0:
			err = errors.New("is given twice")
		case i >= s.required && p.json.PeekKind() == 'n':
			err = p.json.SkipValue()
		default:
			seen |= 1 << i
			err = member(s.names[i])
		}
		if err != nil {
			return err
		}
	}
	if _, err := p.json.ReadToken(); err != nil {
		return err
	}
	for i, name := range s.names[:s.required] {
		if seen&(1<<i) == 0 {
			return fmt.Errorf("%q is missing", name)
		}
	}
	return nil
}

func (p *parser) ignore(quoted []byte) {
	const named = 8
	if len(p.ignored) < named && !slices.Contains(p.ignored, shorten(string(quoted))) {
		p.ignored = append(p.ignored, shorten(string(quoted)))
	}
}

// array has item read each element. It takes null for the empty array.
func (p *parser) array(item func() error) error {
	if p.json.PeekKind() == 'n' {
		return p.json.SkipValue()
	}
	if err := p.open('[', "an array"); err != nil {
		return err
	}
	for n := 0; p.json.PeekKind() != ']'; n++ {
		if n == maxItems {
			return errTooMany
		}
		if err := item(); err != nil {
			return err
		}
	}
	_, err := p.json.ReadToken()
	return err
}

func (p *parser) open(kind jsontext.Kind, what string) error {
	token, err := p.json.ReadToken()
	if err == nil && token.Kind() != kind {
		return fmt.Errorf("must be %s", what)
	}
	return err
}

func (p *parser) boolean() (bool, error) {
	value, err := p.json.ReadValue()
	if err == nil && value.Kind() != 't' && value.Kind() != 'f' {
		return false, fmt.Errorf("%s is neither true nor false", shorten(string(value)))
	}
	return value.Kind() == 't', err
}

func (p *parser) amount() (int64, error) {
	n, err := p.integer()
	if n < 0 {
		return 0, fmt.Errorf("%d is negative", n)
	}
	return n, err
}

func (p *parser) integer() (int64, error) {
	value, err := p.json.ReadValue()
	if err != nil {
		return 0, err
	}
	if n, err := strconv.ParseInt(string(value), 10, 64); err == nil {
		return n, nil
	}
	switch text := string(value); value.Kind() {
	case '0':
		return wholeNumber(text)
	case '"':
		return 0, fmt.Errorf("%s is text; write a whole number without quotes", shorten(text))
	default:
		return 0, fmt.Errorf("%s is not a number", shorten(text))
	}
}

// wholeNumber reads 20.0 and 2e1, as programs that know only real numbers write 20.
func wholeNumber(text string) (int64, error) {
	const longestExponent = len("+99") // longer ones would cost time and memory
	_, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	if len(text) <= 64 && len(exponent) <= longestExponent {
		switch n, ok := new(big.Rat).SetString(text); {
		case ok && !n.IsInt():
			return 0, fmt.Errorf("%s is not a whole number", text)
		case ok && n.Num().IsInt64():
			return n.Num().Int64(), nil
		}
	}
	return 0, fmt.Errorf("%s is no 64-bit integer", shorten(text))
}

// shorten makes text fit into a one-line message.
func shorten(text string) string {
	const longest = 40
	if len(text) > longest {
		text = text[:longest] + "..."
	}
	return strings.Join(strings.Fields(strings.ToValidUTF8(text, "")), " ")
}

// locate puts the parser's position in front of err.
func (p *parser) locate(err error) error {
	unread, pointer := p.json.UnreadBuffer(), p.json.StackPointer()
	if syntax := new(*jsontext.SyntacticError); errors.As(err, syntax) {
		at := (*syntax).ByteOffset
		unread = unread[min(max(at-p.json.InputOffset(), 0), int64(len(unread))):]
		pointer, err = (*syntax).JSONPointer, fmt.Errorf("broken JSON at byte %d: %w", at+1, (*syntax).Err)
	}
	where := fmt.Sprintf("line %d", 1+p.meter.lines-countLines(unread))
	if pointer != "" {
		where += ", " + path(pointer)
	}
	return fmt.Errorf("%s: %w", where, err)
}

// path writes /edges/3/time as edges[3].time.
func path(pointer jsontext.Pointer) string {
	var b strings.Builder
	for name := range pointer.Tokens() {
		if _, err := strconv.Atoi(name); err == nil {
			b.WriteString("[" + name + "]")
		} else {
			b.WriteString("." + name)
		}
	}
	return shorten(strings.TrimPrefix(b.String(), "."))
}
