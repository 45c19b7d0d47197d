# Fails a pull request whose translation files are out of date, or that brings in a broken translation.
# It reads g11n-sync.json, which `g11n-sync init` writes. Replace OWNER with the account that has your copy of g11n-sync.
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
      - uses: OWNER/g11n-sync@v0.3.0
        with:
          comment: true
