version: "2"
run:
  tests: true
  allow-parallel-runners: true
linters:
  default: standard
  enable:
    - errorlint
    - lll
    - misspell
    - unconvert
  settings:
    lll:
      line-length: 120
      tab-width: 4
  exclusions:
    presets:
      - std-error-handling
    rules:
      # Tests and help texts misspell words on purpose, for the spelling corrector.
      - path: (_test\.go|^dwim/|tutorial)
        linters: [misspell]
