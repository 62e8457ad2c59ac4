package cli

import (
	"errors"
	"regexp"

	"wayout/migrations"
	"wayout/store"
)

// databaseFlag names the database, and opens it on first use.
type databaseFlag struct {
	DB string `name:"db" env:"DATABASE_URL" placeholder:"URL" help:"The PostGIS database; failing this, the PG* variables name it."`

	store *store.Store
}

var (
	toRead  = store.Options{Access: store.Reader}
	toStore = store.Options{Access: store.Writer}
)

// connect heeds only the options of its first call, so a command asks first for the most that it needs.
func (d *databaseFlag) connect(e *env, options store.Options) (_ *store.Store, err error) {
	if d.store == nil {
		d.store, err = store.Connect(e.ctx, d.DB, options)
	}
	return d.store, err
}

// open is for commands that store nothing, but need the tables behind the views to be up to date.
func (d *databaseFlag) open(e *env) (*store.Store, error) { return d.connect(e, store.Options{}) }

// openPlans is for commands that only read plans. Those come from the views, which an older schema has too.
func (d *databaseFlag) openPlans(e *env) (*store.Store, error) {
	db, err := d.connect(e, toRead)
	if err != nil {
		return nil, err
	}
	if err = db.CheckSchema(e.ctx); errors.Is(err, migrations.ErrOlderSchema) {
		e.log.Warn(err.Error())
		return db, nil
	}
	return db, err
}

func (d *databaseFlag) close() {
	if d.store != nil {
		d.store.Close()
	}
}

var passwords = regexp.MustCompile(`(postgres(?:ql)?:/+[^:/@\s]*:)\S*(@)|(password\s*=\s*)(?:'(?:\\.|[^'])*'|\S+)`)

// withoutPasswords covers those in a message that repeats a database URL given in the wrong place.
func withoutPasswords(message string) string { return passwords.ReplaceAllString(message, "$1$3***$2") }

type migrateCommand struct {
	databaseFlag
}

func (migrateCommand) Help() string {
	return `The commands that write do this by themselves; list, export and diff never do. Older programs can then still read plans, but no longer write.

Example:

  plan migrate --db postgresql://wayout_writer@db.example.org/gis`
}

func (c *migrateCommand) Run(e *env) error {
	defer c.close()
	if _, err := c.open(e); err != nil {
		return err
	}
	return writeLines(e.stdout, []string{"The schema wayout is up to date."})
}
