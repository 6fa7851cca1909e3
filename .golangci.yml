version: "2"
linters:
  default: standard
  enable: [errorlint, lll, misspell, nolintlint, unconvert]
  settings:
    lll:
      line-length: 120
      tab-width: 4
    misspell:
      # The tests of examples misspell this label on purpose.
      ignore-rules: [ouput]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt, golines]
  settings:
    golines:
      max-len: 120
      tab-len: 4
      reformat-tags: false
