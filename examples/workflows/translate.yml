# Keeps one pull request in which a machine has translated what is missing, for people to review.
# Set "translator" and "translator-model" in g11n-sync.json, and add the secret OPENAI_API_KEY.
# Turn on Settings > Actions > General > "Allow GitHub Actions to create and approve pull requests".
# Replace OWNER with the account that has your copy of g11n-sync.
name: Translate

on:
  schedule:
    - cron: "41 4 * * 1-5"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency:
  group: g11n-sync-translate-${{ github.ref }}

jobs:
  translate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: OWNER/g11n-sync@v0.3.0
        with:
          mode: pr
          translate: true
          # A branch of its own, which a workflow that does not translate would otherwise rebuild without the texts.
          branch: g11n-sync/machine-translations
          commit-message: Translate new messages by machine
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
