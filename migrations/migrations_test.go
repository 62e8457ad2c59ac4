package migrations

import (
	"io/fs"
	"testing"

	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

func TestTheVersionsAreThoseOfTheLastMigrations(t *testing.T) {
	if names, err := fs.Glob(files, "*.sql"); err != nil || len(names) != latest {
		t.Errorf("latest is %d, but the files are %v (%v)", latest, names, err)
	}
	migrator, err := rivermigrate.New(riverpgxv5.New(nil), nil)
	if err != nil {
		t.Fatal(err)
	}
	if known := len(migrator.AllVersions()); known != queueVersion {
		t.Errorf("queueVersion is %d, but River has %d migrations; raise it, and add a file", queueVersion, known)
	}
}
