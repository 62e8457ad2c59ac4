// Package options holds the flags that commands and batch files share. A flag's name is its key
// in YAML, and a zero value stands for its default. Resolving the flags checks them and reads the
// files that they name; every error is an input fault, unless a database gave it.
package options

import "path/filepath"

// Files says where the files that flags name are, and settles what their text leaves open.
type Files struct {
	Dir string `kong:"-" yaml:"-"` // what relative paths start from; empty for the working folder

	LonColumn string `yaml:"lon-column" placeholder:"NAME" help:"The column of longitudes, in every table that has it."`
	LatColumn string `yaml:"lat-column" placeholder:"NAME" help:"The column of latitudes."`
	WKTColumn string `yaml:"wkt-column" placeholder:"NAME" help:"The column of shapes in well-known text."`
	Encoding  string `yaml:"encoding" placeholder:"NAME" help:"The code page of files that are not Unicode, such as windows-1252."`
	Decimal   string `yaml:"decimal" placeholder:"point|comma" help:"The decimal mark, where the numbers do not show it."`
}

// Path returns where a named file is.
func (f Files) Path(name string) string {
	if f.Dir == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(f.Dir, name)
}
