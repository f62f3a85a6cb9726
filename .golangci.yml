version: "2"

run:
  timeout: 10m
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - intrange
    - misspell
    - nolintlint
    - unconvert
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      checks:
        - all
        - -QF* # optional rewrites, not faults
        - -ST1003 # names follow the paper
      dot-import-whitelist:
        - github.com/derivcodes/derivcodes/internal/alg # the recipes are written in the terms of these three
        - github.com/derivcodes/derivcodes/internal/cases
        - github.com/derivcodes/derivcodes/internal/sizes
        - github.com/mmcloughlin/avo/build
        - github.com/mmcloughlin/avo/operand
        - github.com/mmcloughlin/avo/reg

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
