# Fails a pull request whose translation files are out of date, or that brings in a broken translation.
name: Check translations

on:
  pull_request:
  merge_group: # Without it, a merge queue would wait for this check for ever.

permissions:
  contents: read
  pull-requests: write # Only for the comment.

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: OWNER/g11n-sync@main
        with:
          source-dir: src
          lang-dir: lang
          comment: true
