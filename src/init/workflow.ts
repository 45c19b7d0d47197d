import { stringify } from 'yaml'
import { RELEASE_TAG } from './installed-from.ts'

export const PLACEHOLDER_ACTION = `OWNER/g11n-sync@${RELEASE_TAG}`

/** A check that writes nothing, and so is safe to add to any repository. `folder` is the config's, from the top. */
export function workflowText(action: string, folder: string): string {
  const inputs =
    folder === '.'
      ? ''
      : `        with:\n          working-directory: ${stringify(folder, { lineWidth: 0, blockQuote: false })}`
  return `name: Translations

on:
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${action}
${inputs}`
}

/** A config in a subfolder gets a workflow of its own name, beside those of other subfolders. */
export function workflowName(folder: string): string {
  return `${['g11n-sync', ...folder.split(/[^\w-]+/)].filter(Boolean).join('-')}.yml`
}
