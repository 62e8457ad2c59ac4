package migrations

import (
	"fmt"
	"strings"
	"testing"

	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

func TestTheVersionsAreThoseOfTheLastMigrations(t *testing.T) {
	for i, name := range names {
		sql, err := files.ReadFile(name)
		if err != nil || !strings.HasPrefix(name, fmt.Sprintf("%03d_", i+1)) || strings.Contains(string(sql), "+goose Down") {
			t.Errorf("%s must have the number %d, and no part that undoes it (%v)", name, i+1, err)
		}
	}
	migrator, err := rivermigrate.New(riverpgxv5.New(nil), nil)
	if err != nil {
		t.Fatal(err)
	}
	if known := len(migrator.AllVersions()); known != queueVersion {
		t.Errorf("queueVersion is %d, but River has %d migrations; raise it, and add a file", queueVersion, known)
	}
}
