package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/layer"
)

// The limits on a population table, which are those on a file.
const (
	maxFeatures = 5_000_000
	maxCount    = 1e10
)

// A Feature is one row of a population table.
type Feature struct {
	Shape orb.Geometry // in WGS 84 longitude and latitude
	Count float64      // people
}

// LayerOptions say how a population table is read.
type LayerOptions struct {
	CountColumn   string // by default, the column with a usual name such as population
	MissingAsZero bool   // a NULL or negative count means nobody
}

// ReadLayer returns the people of a table or view of the user's, in an order that depends only on
// its content. The name is TABLE or SCHEMA.TABLE, spelt as it is stored or as in SQL. The geometry
// may have any SRID; without one it must be in degrees.
func (s *Store) ReadLayer(ctx context.Context, name string, options LayerOptions) (features []Feature, err error) {
	err = s.read(ctx, func(tx pgx.Tx) error {
		table, err := describeTable(ctx, tx, name, options.CountColumn)
		if err == nil {
			features, err = table.read(ctx, tx, options.MissingAsZero)
		}
		return explainTable(err)
	})
	if err != nil {
		return nil, fmt.Errorf("table %s: %w", name, err)
	}
	return features, nil
}

func explainTable(err error) error {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case !ok:
		return err
	case refusal.Code == noRight:
		return fault.Input(fmt.Errorf("%s; grant this role SELECT on the table, and USAGE on its schema and on that of PostGIS", refusal.Message))
	case refusal.Code == internalError:
		return fault.Input(fmt.Errorf("%s; check the SRID of its geometry", refusal.Message))
	case strings.HasPrefix(refusal.Code, badStatement), refusal.Code == unsupported:
		return fault.Input(fmt.Errorf("%s; name a table of this database as SCHEMA.TABLE", refusal.Message))
	}
	return err
}

// A populationTable holds identifiers from the catalog, quoted for SQL.
type populationTable struct {
	name, geometry, count string
	numeric               bool // the count is not text
}

// findTable returns the OID of a table, or 0. It tries the name as it is stored before reading it as
// SQL, in a query of its own, because that reading may raise an error.
func findTable(ctx context.Context, tx pgx.Tx, name string) (oid uint32, err error) {
	err = tx.QueryRow(ctx, `SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
		WHERE n.nspname || '.' || c.relname = $1::text OR c.relname = $1::text AND pg_table_is_visible(c.oid) ORDER BY 1`, name).Scan(&oid)
	if errors.Is(err, pgx.ErrNoRows) {
		err = tx.QueryRow(ctx, "SELECT coalesce(to_regclass($1)::oid, 0)", name).Scan(&oid)
	}
	return oid, err
}

func describeTable(ctx context.Context, tx pgx.Tx, name, countColumn string) (populationTable, error) {
	oid, err := findTable(ctx, tx, name)
	if err != nil {
		return populationTable{}, err
	}
	var (
		table                  populationTable
		columns, shapes, nums  []string
		schema, stored, column string
		isShape, isNumber      bool
	)
	rows, _ := tx.Query(ctx, `SELECT n.nspname, c.relname, a.attname, t.typname IN ('geometry', 'geography'), t.typcategory = 'N'
		FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
		JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped JOIN pg_type t ON t.oid = a.atttypid
		WHERE c.oid = $1 ORDER BY a.attnum`, oid)
	_, err = pgx.ForEachRow(rows, []any{&schema, &stored, &column, &isShape, &isNumber}, func() error {
		columns = append(columns, column)
		if isShape {
			shapes = append(shapes, column)
		} else if isNumber {
			nums = append(nums, column)
		}
		return nil
	})
	switch {
	case err != nil:
		return table, err
	case len(columns) == 0:
		return table, fault.Input(errors.New("the database has no such table; name it as SCHEMA.TABLE"))
	case len(shapes) != 1:
		return table, fault.Input(fmt.Errorf("it has %d geometry columns; name a table or view that has one", len(shapes)))
	}
	i, err := layer.CountColumn(columns, countColumn)
	if err != nil {
		return table, err
	}
	return populationTable{
		name:     pgx.Identifier{schema, stored}.Sanitize(),
		geometry: pgx.Identifier{shapes[0]}.Sanitize(),
		count:    pgx.Identifier{columns[i]}.Sanitize(),
		numeric:  slices.Contains(nums, columns[i]),
	}, nil
}

func (t populationTable) read(ctx context.Context, tx pgx.Tx, missingAsZero bool) (features []Feature, err error) {
	// PostGIS may live in a schema that is not on the search path. If the role may not use it, to_regtype says so.
	_, err = tx.Exec(ctx, `SELECT set_config('search_path', concat_ws(',', extnamespace::regnamespace, nullif(current_setting('search_path'), '')), true),
		to_regtype(extnamespace::regnamespace || '.geometry') FROM pg_extension WHERE extname = 'postgis'`)
	if err != nil {
		return nil, err
	}
	var (
		geometry []byte
		count    string
	)
	rows, _ := tx.Query(ctx, `SELECT ST_AsEWKB(CASE WHEN ST_IsEmpty(flat) THEN NULL WHEN ST_SRID(flat) = 0 THEN flat ELSE ST_Transform(flat, 4326) END), people
		FROM (SELECT ST_CurveToLine(ST_Force2D(`+t.geometry+`::geometry)) AS flat, coalesce(`+t.count+`::text, '') COLLATE "C" AS people
			FROM `+t.name+` LIMIT $1) t ORDER BY 1, 2`, maxFeatures+1)
	seen, err := pgx.ForEachRow(rows, []any{&geometry, &count}, func() error {
		people, err := t.parseCount(strings.TrimSpace(count), missingAsZero)
		if err != nil || people == 0 && geometry == nil {
			return fault.Input(err)
		}
		feature := Feature{Count: people}
		if geometry == nil {
			return fault.Input(fmt.Errorf("a row of %s people has no geometry; give it one or leave it out", count))
		}
		if err := shapeOf(&feature.Shape).ScanBytes(geometry); err != nil {
			return fault.Input(fmt.Errorf("%w; store points or polygons", err))
		}
		if err := layer.CheckShape(feature.Shape); err != nil {
			return fmt.Errorf("%w; or give the geometry its true SRID with UpdateGeometrySRID", err)
		}
		features = append(features, feature)
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case len(features) == 0:
		return nil, fault.Input(errors.New("it holds no features; fill it first"))
	case seen.RowsAffected() > maxFeatures:
		return nil, fault.Input(fmt.Errorf("it has more than %d rows; name a view of those in the area of the plan", maxFeatures))
	}
	return features, nil
}

func (t populationTable) parseCount(text string, missingAsZero bool) (float64, error) {
	count, err := strconv.ParseFloat(text, 64)
	switch {
	case (text == "" || count < 0) && missingAsZero:
		return 0, nil
	case text == "" || count < 0:
		return 0, fmt.Errorf("column %s has an empty or negative value; mend it, or pass --missing-as-zero if that means nobody", t.count)
	case !t.numeric && strings.Trim(text, "0123456789") != "":
		return 0, fmt.Errorf("column %s holds the text %.40q, which is no plain whole number; give the column a numeric type", t.count, text)
	case err != nil || !(count <= maxCount):
		return 0, fmt.Errorf("column %s holds %.40s, which is no number of people; mend it", t.count, text)
	}
	return count, nil
}
