# Updates the translation files of the branch that you pick under Actions > Run workflow.
# It reads g11n-sync.json, which `g11n-sync init` writes. Replace OWNER with the account that has your copy of g11n-sync.
name: Update translations

on:
  workflow_dispatch:
    inputs:
      mode:
        description: Open a pull request, or commit to the branch
        type: choice
        options: [pr, commit]
        default: pr

permissions:
  contents: write
  pull-requests: write # Only for "pr".

concurrency:
  group: g11n-sync-${{ github.ref }}

jobs:
  update:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: OWNER/g11n-sync@v0.3.0
        with:
          mode: ${{ inputs.mode }}
