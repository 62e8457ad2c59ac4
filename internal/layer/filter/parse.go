package filter

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	token      = regexp.MustCompile(`'(?:[^']|'')*'|"(?:[^"]|"")*"|<=|>=|<>|!=|==|[^\s=<>!(),'"]+|\S`)
	typography = strings.NewReplacer("‘", "'", "’", "'", "“", `"`, "”", `"`, "\u00a0", " ")
)

const maxTokens = 10_000

// A parser reads tokens by recursive descent. The first fault sticks.
type parser struct {
	rest    []string
	columns []string
	err     error
}

// Parse reads a condition.
func Parse(condition string) (*Filter, error) {
	if !strings.ContainsAny(condition, `'"`) { // pasted from a word processor
		condition = typography.Replace(condition)
	}
	p := &parser{rest: token.FindAllString(condition, maxTokens+1)}
	if len(p.rest) > maxTokens {
		return nil, fmt.Errorf("it has more than %d words; shorten it", maxTokens)
	}
	t := p.either()
	if len(p.rest) > 0 {
		p.fail("AND or OR")
	}
	if p.err != nil {
		return nil, fmt.Errorf(`%w; write a condition such as "year = 2020 AND zone IN ('A', 'AE')"`, p.err)
	}
	return &Filter{Columns: p.columns, test: t}, nil
}

func (p *parser) fail(wanted string) {
	switch {
	case p.err != nil:
	case len(p.rest) == 0:
		p.err = errors.New("it needs " + wanted + " at its end")
	default:
		p.err = fmt.Errorf("it needs %s at %.40q", wanted, strings.Join(p.rest, " "))
	}
}

// accept takes the next token if it is one of the words, and returns that word.
func (p *parser) accept(words ...string) string {
	if p.err != nil || len(p.rest) == 0 || !slices.Contains(words, strings.ToUpper(p.rest[0])) {
		return ""
	}
	word := strings.ToUpper(p.rest[0])
	p.rest = p.rest[1:]
	return word
}

func (p *parser) expect(word string) {
	if p.accept(word) == "" {
		p.fail(fmt.Sprintf("%q", word))
	}
}

// word takes a name or a value, and drops its quotes.
func (p *parser) word(wanted string) string {
	if p.err != nil || len(p.rest) == 0 || strings.ContainsAny(p.rest[0][:1], "=<>!(),") || p.rest[0] == "'" || p.rest[0] == `"` {
		p.fail(wanted)
		return ""
	}
	word := p.rest[0]
	p.rest = p.rest[1:]
	if mark := word[:1]; mark == "'" || mark == `"` {
		return strings.ReplaceAll(word[1:len(word)-1], mark+mark, mark)
	}
	return word
}

func (p *parser) value() Value {
	if p.accept("NULL") != "" {
		return Value{}
	}
	return literal(p.word("a value"))
}

func (p *parser) series(separator string, item func() test) []test {
	tests := []test{item()}
	for p.accept(separator) != "" {
		tests = append(tests, item())
	}
	return tests
}

func (p *parser) either() test { return until(true, p.series("OR", p.all)...) }
func (p *parser) all() test    { return until(false, p.series("AND", p.term)...) }

func (p *parser) term() test {
	switch p.accept("NOT", "(") {
	case "NOT":
		return not(p.term())
	case "(":
		defer p.expect(")")
		return p.either()
	}
	p.columns = append(p.columns, p.word("a column"))
	return p.comparison(len(p.columns) - 1)
}

func (p *parser) comparison(column int) test {
	switch operator := p.accept("=", "==", "<>", "!=", "<", "<=", ">", ">=", "IS", "NOT", "IN", "LIKE", "ILIKE", "BETWEEN"); operator {
	case "":
		p.fail("=, <>, <, >, IN, LIKE or IS NULL")
		return nil
	case "=", "==":
		return equals(column, p.value())
	case "<>", "!=":
		return not(equals(column, p.value()))
	case "NOT":
		return not(p.comparison(column))
	case "IS":
		if p.accept("NOT") != "" {
			return not(equals(column, p.value()))
		}
		return equals(column, p.value())
	case "IN":
		p.expect("(")
		defer p.expect(")")
		return until(true, p.series(",", func() test { return equals(column, p.value()) })...)
	case "LIKE", "ILIKE":
		return like(column, p.word("a pattern"))
	case "BETWEEN":
		from := ordered(column, ">=", p.value())
		p.expect("AND")
		return until(false, from, ordered(column, "<=", p.value()))
	default:
		return ordered(column, operator, p.value())
	}
}
