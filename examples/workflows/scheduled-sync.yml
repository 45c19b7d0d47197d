# Keeps one pull request that brings the translation files up to date.
# Turn on Settings > Actions > General > "Allow GitHub Actions to create and approve pull requests".
# It reads g11n-sync.json, which `g11n-sync init` writes. Replace OWNER with the account that has your copy of g11n-sync.
name: Sync translations

on:
  schedule:
    - cron: "23 5 * * 1-5"

permissions:
  contents: write
  pull-requests: write

# Shared with the manual workflow, since both keep the same pull request.
concurrency:
  group: g11n-sync-${{ github.ref }}

jobs:
  sync:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: OWNER/g11n-sync@v0.3.0
        with:
          mode: pr
          # pr-labels: translations # Create the label first, or add "issues: write" to the permissions.
