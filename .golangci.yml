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
    # The layering of docs/architecture.md. In each rule, the project's packages are denied unless allowed.
    depguard:
      rules:
        vocabulary:
          list-mode: lax
          files: ["${base-path}/flow/*.go", "${base-path}/road/*.go", "${base-path}/migrations/*.go", "!$test"]
          deny: &project
            - {pkg: wayout/, desc: imports point down}
        tree-solvers:
          list-mode: lax
          files: ["${base-path}/planner/slots/**", "${base-path}/planner/minmax/**", "!$test"]
          allow: [wayout/flow, wayout/planner/slots/, wayout/planner/minmax$, wayout/planner/minmax/, wayout/planner/internal/, wayout/internal/graph]
          deny: *project
        planner:
          list-mode: lax
          files: ["${base-path}/planner/*.go", "${base-path}/planner/internal/**", "!$test"]
          allow: [wayout/flow, wayout/spanning, wayout/planner/slots, wayout/planner/minmax, wayout/planner/internal/, wayout/internal/fault, wayout/internal/graph]
          deny: *project
        spanning:
          list-mode: lax
          files: ["${base-path}/spanning/**", "!$test"]
          allow: [wayout/flow, wayout/road, wayout/internal/]
          deny: *project
        ingest:
          list-mode: lax
          files: ["${base-path}/ingest/**", "!$test"]
          allow: [wayout/road, wayout/ingest/, wayout/internal/]
          deny: *project
        export:
          list-mode: lax
          files: ["${base-path}/planner/export/**", "!$test"]
          allow: [wayout/road, wayout/planner/export/, wayout/internal/]
          deny: *project
        store:
          list-mode: lax
          files: ["${base-path}/store/**", "!$test"]
          allow: [wayout/road, wayout/migrations, wayout/internal/]
          deny: *project
        commands:
          list-mode: lax
          files: ["${base-path}/cmd/**", "!$test"]
          allow: [wayout/internal/cli]
          deny: *project
        wiring:
          list-mode: lax
          files:
            - $all
            - "!$test"
            - "!${base-path}/cmd/**"
            - "!**/internal/{cli,batch,pipeline,options,pgtest}/**"
          deny:
            - {pkg: wayout/internal/cli, desc: the stages know nothing of the wiring that joins them}
            - {pkg: wayout/internal/batch, desc: the stages know nothing of the wiring that joins them}
            - {pkg: wayout/internal/pipeline, desc: the stages know nothing of the wiring that joins them}
            - {pkg: wayout/internal/options, desc: the stages know nothing of the wiring that joins them}
            - {pkg: wayout/store, desc: only commands and the batch use the database}
        sql:
          list-mode: lax
          files:
            - $all
            - "!$test"
            - "!${base-path}/{store,migrations}/**"
            - "!**/internal/{batch,pgtest}/**"
          deny:
            - {pkg: github.com/jackc/pgx, desc: SQL belongs to the store and the batch queue}
            - {pkg: database/sql, desc: SQL belongs to the store and the batch queue}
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
