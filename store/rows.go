package store

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
)

// copyRows loads count rows into the given columns of a table in the schema wayout. It calls row
// for each in order, and is done with its values before the next call.
func copyRows(ctx context.Context, tx pgx.Tx, table, columns string, count int, row func(i int) ([]any, error)) error {
	if count == 0 {
		return nil
	}
	names := strings.Fields(strings.ReplaceAll(columns, ",", " "))
	if _, err := tx.CopyFrom(ctx, pgx.Identifier{"wayout", table}, names, pgx.CopyFromSlice(count, row)); err != nil {
		return fmt.Errorf("writing to wayout.%s: %w", table, err)
	}
	return nil
}

// collect runs a query for one id, and scans each row into the fields of a new item. It returns nil
// if there are no rows.
func collect[T any](ctx context.Context, tx pgx.Tx, query string, id int64, fields func(*T) []any) ([]T, error) {
	rows, _ := tx.Query(ctx, query, id) // the rows carry the error
	return pgx.AppendRows([]T(nil), rows, func(row pgx.CollectableRow) (item T, err error) {
		err = row.Scan(fields(&item)...)
		return item, err
	})
}
