export interface ActionInput {
  /** Markdown, on one line. */
  help: string
  default?: string
}

/** The inputs that are not settings. action.yml and the reference page are made from this. */
export const ACTION_INPUTS: Record<string, ActionInput> = {
  mode: {
    default: 'check',
    help: '`check` fails if files are out of date, `write` updates the working tree, `commit` pushes a commit, `pr` keeps a pull request.',
  },
  token: {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the runner evaluates it.
    default: '${{ github.token }}',
    help: 'The token for git and the API. It is used in place of whatever the checkout stored.',
  },
  'working-directory': { default: '.', help: 'The folder to run in, inside the workspace.' },
  config: { help: 'The config file, if it is not `g11n-sync.json` in the working directory.' },
  comment: { default: 'false', help: 'Keep one comment with the report on the pull request.' },
  'commit-message': { default: 'Update translation files', help: 'The message of the commit.' },
  'commit-author': { help: 'The author of the commit, as `Name <email>`. Without it, `github-actions[bot]`.' },
  'sign-commits': {
    default: 'false',
    help: "Make the commit through the API, so that GitHub signs it. Its author is then the token's owner.",
  },
  branch: {
    help: "In `commit`, the branch to push to, if not the current one. In `pr`, the pull request's own branch, if not one named `g11n-sync/` after the base.",
  },
  base: { help: 'In `pr`, the branch to merge into, if not the current one.' },
  'pr-title': { help: 'The title of the pull request. Without it, the first line of `commit-message`.' },
  'pr-labels': { help: 'Labels for the pull request.' },
  'pr-reviewers': { help: 'Users, or teams as `org/team`, to ask for a review when the pull request is opened.' },
  'pr-assignees': { help: 'Users to assign the pull request to.' },
  'pr-draft': { default: 'false', help: 'Open the pull request as a draft.' },
  translate: {
    default: 'false',
    help: 'Translate what is missing with `translator`. The key comes from `OPENAI_API_KEY` or `DEEPL_AUTH_KEY`. `check` never translates.',
  },
  transifex: {
    help: '`push` the source strings to Transifex, `pull` its translations, or `both`. `check` never pushes.',
  },
  'transifex-token': { help: 'The Transifex API token. Without it, the `TX_TOKEN` environment variable.' },
}

export const ACTION_OUTPUTS: Record<string, string> = {
  changed: '`true` if any file was out of date, else `false`.',
  'changed-files': 'Those files, as a JSON array of paths from the workspace.',
  added: 'The number of message ids added.',
  removed: 'The number of message ids removed.',
  errors: 'The number of new findings that are errors.',
  warnings: 'The number of new findings that are warnings.',
  coverage: 'A JSON object of locale to percent translated.',
  operation: 'What was done on GitHub: `none`, `committed`, or a pull request `created`, `updated` or `closed`.',
  'commit-sha': "The commit that was pushed, or the head of the Action's open pull request.",
  'pull-request-number': "The number of the Action's pull request.",
  'pull-request-url': "The address of the Action's pull request.",
  'report-path': 'A file with the full report as JSON.',
  'patch-path': 'A file with the changes, for `git apply`. Empty if there are none.',
}
