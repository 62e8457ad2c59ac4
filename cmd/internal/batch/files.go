package batch

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// hostFiles are the files that a job needs, as the machine that queued it saw them. They keep the
// job from workers that lack them, or that have an old copy at the same path.
type hostFiles struct {
	Host   string            `json:"host"`
	Stamps map[string]string `json:"stamps"` // by path; empty if the file need only exist
}

func (f hostFiles) visibleFrom(host string) bool {
	if host == f.Host {
		return true
	}
	for path, stamp := range f.Stamps {
		if info, err := os.Stat(path); err != nil || stamp != "" && stamp != stampOf(info) {
			return false
		}
	}
	return true
}

// stampOf counts whole seconds, which are all that some network file systems keep.
func stampOf(info fs.FileInfo) string {
	return fmt.Sprintf("%d bytes at %d", info.Size(), info.ModTime().Unix())
}

// stampFolder returns a text that changes whenever a file in the folder does, or "" if it cannot be read.
func stampFolder(dir string) string {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return ""
	}
	sum := sha256.New()
	for _, entry := range entries {
		info, err := os.Stat(filepath.Join(dir, entry.Name()))
		if err != nil {
			return ""
		}
		fmt.Fprintln(sum, entry.Name(), info.Size(), info.ModTime().UnixNano())
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}
