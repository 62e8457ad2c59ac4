//go:build !linux && !darwin

package export

import (
	"errors"
	"path/filepath"
)

// swap would exchange two folders in one step.
func swap(_, _ string) error { return errors.ErrUnsupported }

func isMountPoint(dir string) bool { return filepath.Dir(dir) == dir }
