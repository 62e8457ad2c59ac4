package text

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"wayout/internal/fault"
)

func TestEveryUnicodeFormDecodesAlike(t *testing.T) {
	const want = "k: é\nb\n"
	for name, c := range map[string]struct{ data, codePage string }{
		"plain":                     {want, ""},
		"mark":                      {"\xef\xbb\xbf" + want, ""},
		"Windows and Mac line ends": {"k: é\r\nb\r", ""},
		"UTF-16LE":                  {"\xff\xfek\x00:\x00 \x00\xe9\x00\r\x00\n\x00b\x00\n\x00", ""},
		"UTF-16BE":                  {"\xfe\xff\x00k\x00:\x00 \x00\xe9\x00\n\x00b\x00\n", ""},
		"UTF-16LE without a mark":   {"k\x00:\x00 \x00\xe9\x00\n\x00b\x00\n\x00", ""},
		"UTF-16BE without a mark":   {"\x00k\x00:\x00 \x00\xe9\x00\n\x00b\x00\n", ""},
		"UTF-32LE":                  {"\xff\xfe\x00\x00k\x00\x00\x00:\x00\x00\x00 \x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00\n\x00\x00\x00", ""},
		"named code page":           {"k: \xe9\nb\n", "CP1252"},
		"DOS code page":             {"k: \x82\nb\n", "cp850"},
		"UTF-8 despite a code page": {want, "cp1251"},
	} {
		if got, err := Decode([]byte(c.data), c.codePage); string(got) != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, err := Decode([]byte("\x90\x6c\x8c\xfb"), "cp932"); string(got) != "人口" || err != nil {
		t.Errorf("cp932: got %q, %v", got, err)
	}
}

func TestBadTextIsRefusedByLine(t *testing.T) {
	for _, c := range []struct{ data, codePage, want string }{
		{"a\r\nCaf\xe9\n", "", `line 2: "Caf\xe9" is not UTF-8`},
		{"a\r\nCaf\xe9\n", "utf-8", `line 2: "Caf\xe9" is not UTF-8`},
		{"\xef\xbb\xbfé\n\xe9", "cp1252", "line 2"},
		{"a\n\x81\x20", "shift_jis", "is not valid Shift JIS"},
		{"\xff\xfea\x00b", "", "is not valid UTF-16LE"},
		{"a", "klingon", `the encoding "klingon" is unknown`},
	} {
		if _, err := Decode([]byte(c.data), c.codePage); !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q as %q: error = %v, want %q", c.data, c.codePage, err, c.want)
		}
	}
}

func TestReadFileNamesTheFileAndKeepsToItsLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.yaml")
	if _, err := ReadFile(path, "", 4); !fault.IsInput(err) || !errors.Is(err, os.ErrNotExist) || !strings.HasPrefix(err.Error(), path) {
		t.Errorf("missing file: error = %v", err)
	}
	if err := os.WriteFile(path, []byte("a\n\xe9\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadFile(path, "", 3); !fault.IsInput(err) || !errors.Is(err, ErrTooLarge) {
		t.Errorf("above the limit: error = %v", err)
	}
	if _, err := ReadFile(path, "", 4); !errors.Is(err, ErrNotUTF8) || !strings.HasPrefix(err.Error(), path+", line 2: ") {
		t.Errorf("code page: error = %v", err)
	}
	if got, err := ReadFile(path, "latin1", 4); string(got) != "a\né\n" || err != nil {
		t.Errorf("at the limit: got %q, %v", got, err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"), "")
	f.Add([]byte("Caf\xe9\r\n"), "cp1252")
	f.Fuzz(func(t *testing.T, data []byte, codePage string) {
		got, err := Decode(data, codePage)
		if err == nil && (!utf8.Valid(got) || strings.Contains(string(got), "\r")) || err != nil && !fault.IsInput(err) {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}
