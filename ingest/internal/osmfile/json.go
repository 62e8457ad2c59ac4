package osmfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

type jsonParser struct {
	reply
	input    *ration
	decoder  *json.Decoder
	out      *encoder
	found    bool // a list of elements
	elements int
}

// parseJSON reads one reply, or several that were joined end to end.
func parseJSON(r io.Reader, out *encoder) ([]string, error) {
	p := &jsonParser{out: out}
	p.input = &ration{r: transform.NewReader(r, encoding.UTF8Validator), limit: maxElementBytes}
	p.decoder = json.NewDecoder(p.input)
	for {
		token, err := p.token()
		switch {
		case errors.Is(err, io.EOF) && p.found:
			return p.remarks, nil
		case errors.Is(err, io.EOF):
			return nil, errors.New(`the file is JSON without "elements", not OSM data; ` + wantExtract)
		case err == nil && token != json.Delim('{'):
			err = errors.New("something other than a reply follows the reply")
		case err == nil:
			err = p.document()
		}
		if err != nil {
			return nil, p.explain(err)
		}
	}
}

func (p *jsonParser) token() (json.Token, error) {
	p.input.renew()
	return p.decoder.Token()
}

func (p *jsonParser) explain(err error) error {
	switch {
	case errors.As(err, new(systemError)):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	case errors.Is(err, encoding.ErrInvalidUTF8):
		return errors.New("the text is not UTF-8; save the file as UTF-8")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("broken JSON after byte %d (%w); download the file again", p.decoder.InputOffset(), syntax)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("element %d: unexpected %s in %s; download the file again", p.elements, wrong.Value, quote(wrong.Field))
	}
	return err
}

func (p *jsonParser) document() error {
	for p.decoder.More() {
		key, err := p.token()
		if err != nil {
			return err
		}
		if err := p.field(key); err != nil {
			return err
		}
	}
	_, err := p.token()
	return err
}

func (p *jsonParser) field(key json.Token) error {
	switch key {
	case "elements":
		return p.elementList()
	case "features", "coordinates", "geometry":
		return errors.New("the file is GeoJSON, which does not say how roads connect; " + wantExtract)
	}
	var text jsonText
	if err := p.decoder.Decode(&text); err != nil {
		return err
	}
	switch {
	case key == "remark":
		return p.remark(string(text))
	case key == "error" && text != "":
		return serverError(string(text))
	}
	return nil
}

func (p *jsonParser) elementList() error {
	token, err := p.token()
	if err != nil {
		return err
	}
	if token != json.Delim('[') {
		return errors.New(`"elements" is not a list; ` + wantExtract)
	}
	p.found = true
	for p.decoder.More() {
		p.input.renew()
		p.elements++
		var e jsonElement
		err := p.decoder.Decode(&e)
		if err == nil {
			err = e.writeTo(p.out)
		}
		if err != nil {
			return fmt.Errorf("element %d: %w", p.elements, err)
		}
	}
	_, err = p.token()
	return err
}
