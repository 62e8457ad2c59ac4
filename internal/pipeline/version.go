package pipeline

import "runtime/debug"

// version is set by the Makefile.
var version string

// Version names the build of the program, which is stored with each plan.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		// In a program of the user's, the main module is theirs.
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == "wayout" && m.Replace == nil && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return "devel"
}
