// Package text turns a text file, as editors and spreadsheets save it, into plain UTF-8.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"wayout/internal/fault"
)

// ErrNotUTF8 marks text in a code page that nobody named. No code page is ever guessed.
var ErrNotUTF8 = errors.New("is not UTF-8; save the file as UTF-8")

// ErrTooLarge marks a file that was not read because of its size.
var ErrTooLarge = errors.New("the file is larger than the limit")

// ReadFile returns the decoded text of a file of at most maxBytes. Its errors name the file.
func ReadFile(path, codePage string, maxBytes int64) ([]byte, error) {
	data, err := ReadBytes(path, maxBytes)
	if err != nil {
		return nil, err
	}
	if data, err = Decode(data, codePage); err != nil {
		return nil, InFile(path, err)
	}
	return data, nil
}

// ReadBytes returns a file of at most maxBytes as it is. Its errors name the file.
func ReadBytes(path string, maxBytes int64) ([]byte, error) {
	data, err := ReadAtMost(path, maxBytes)
	return data, InFile(path, err)
}

// ReadAtMost is ReadBytes for a caller that names the file itself.
func ReadAtMost(path string, maxBytes int64) ([]byte, error) {
	data, err := readAtMost(path, maxBytes)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("%w; check the path", cause.Err)
	}
	return data, err
}

func readAtMost(path string, maxBytes int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	tooLarge := fmt.Errorf("%w of %g MiB; cut it down to what is needed", ErrTooLarge, float64(maxBytes)/(1<<20))
	if info.Size() > maxBytes {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, maxBytes+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > maxBytes { // a pipe tells no size
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark. UTF-8, UTF-16 and UTF-32
// are recognised; codePage, which may be empty, is used for anything else. With ErrNotUTF8 it still
// returns the text, with the foreign bytes left in, for callers that need only its ASCII.
func Decode(data []byte, codePage string) ([]byte, error) {
	named, err := lookUp(codePage)
	if err != nil {
		return nil, fault.Input(err)
	}
	from := wideEncoding(data)
	if from == nil && !utf8.Valid(data) && !bytes.HasPrefix(data, []byte(byteOrderMark)) && named != unicode.UTF8 {
		from = named
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return nil, fault.Input(fmt.Errorf("its text cannot be decoded: %w", err))
		}
	}
	data = bytes.TrimLeft(data, byteOrderMark)
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if from == nil && utf8.Valid(data) {
		return data, nil
	}
	at := bytes.IndexRune(data, utf8.RuneError)
	switch {
	case at < 0:
		return data, nil
	case from != nil:
		return nil, AtLine(Line(data, at), fmt.Errorf("%q is not valid %v; save the file as UTF-8", around(data, at), from))
	}
	return data, AtLine(Line(data, at), fmt.Errorf("%q %w", around(data, at), ErrNotUTF8))
}

const byteOrderMark = "\ufeff"

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by two ASCII letters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	letters := func(at int) bool {
		return len(data) >= 4 && data[at] != 0 && data[at+2] != 0 && data[1-at] == 0 && data[3-at] == 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), letters(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), letters(1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// windowsNames holds the code pages that neither the WHATWG nor IANA list by their Windows number.
var windowsNames = map[string]string{"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5"}

func lookUp(codePage string) (encoding.Encoding, error) {
	name := strings.ToLower(strings.TrimSpace(codePage))
	if other, ok := windowsNames[name]; ok {
		name = other
	}
	if e, err := htmlindex.Get(name); err == nil || name == "" {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("the encoding %q is unknown; use a name such as cp1252, cp1251, shift_jis, gbk or euc-kr", codePage)
}
