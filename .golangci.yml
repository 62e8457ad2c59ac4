version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - dupword
    - durationcheck
    - errname
    - errorlint
    - funlen
    - gocheckcompilerdirectives
    - gocognit
    - gocritic
    - godox
    - intrange
    - mirror
    - modernize
    - nilerr
    - nolintlint
    - nosprintfhostport
    - reassign
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Messages to a terminal have nowhere to report a failure. Files are checked when flushed or closed.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    funlen:
      lines: 80
      statements: 60
    gocognit:
      min-complexity: 35
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: file-length-limit
          arguments: [{max: 450}]
    # The folders hold most of the layering. These are the rules that the compiler cannot see.
    depguard:
      rules:
        planner:
          list-mode: lax
          files: ["${base-path}/flow/**", "${base-path}/internal/graph/**", "${base-path}/planner/**", "!${base-path}/planner/export/**", "!$test"]
          allow: [wayout/flow, wayout/planner/slots, wayout/planner/minmax, wayout/planner/internal/, wayout/internal/fault, wayout/internal/graph]
          deny:
            - {pkg: wayout, desc: the planner knows no maps}
            - {pkg: github.com/, desc: the planner knows no maps}
        sql:
          list-mode: lax
          files: [$all, "!${base-path}/*.go", "!${base-path}/{cmd,store,migrations,internal/pgtx,internal/testkit}/**", "!$test"]
          deny:
            - {pkg: github.com/jackc/pgx, desc: the stages know no database}
            - {pkg: wayout/store, desc: the stages know no database}
  exclusions:
    rules:
      - linters: [errcheck]
        source: '^\s*defer .*\.Close\(\)'
      - linters: [funlen]
        path: _test\.go

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [wayout]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
