export interface ActionInput {
  /** Markdown, on one line. */
  help: string
  default?: string
}

/** The inputs that are not settings. action.yml and the reference page are made from this. */
export const ACTION_INPUTS: Record<string, ActionInput> = {
  mode: {
    default: 'check',
    help: 'What to do if files are out of date: `check` fails, `write` updates the working tree, `commit` pushes a commit, and `pr` opens or updates a pull request.',
  },
  token: {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the runner evaluates it.
    default: '${{ github.token }}',
    help: 'The token for git and the API. It is used instead of any credentials that the checkout stored.',
  },
  'working-directory': { default: '.', help: 'The folder to run in, inside the workspace.' },
  config: { help: 'The config file, if it is not `g11n-sync.json` in the working directory.' },
  comment: {
    default: 'false',
    help: 'Post the report as a comment on the pull request, and keep that comment up to date.',
  },
  'commit-message': { default: 'Update translation files', help: 'The message of the commit.' },
  'commit-author': { help: 'The author of the commit, as `Name <email>`. By default it is `github-actions[bot]`.' },
  'sign-commits': {
    default: 'false',
    help: "Make the commit through the API, so that GitHub signs it. Its author is then the token's owner.",
  },
  branch: {
    help: "In `commit` mode, the branch to push to, which by default is the current one. In `pr` mode, the pull request's own branch, which by default is `g11n-sync/` followed by the base.",
  },
  base: { help: 'In `pr` mode, the branch to merge into. By default it is the current one.' },
  'pr-title': { help: 'The title of the pull request. By default it is the first line of `commit-message`.' },
  'pr-labels': { help: 'The labels to add to the pull request.' },
  'pr-reviewers': { help: 'The users, or teams as `org/team`, to ask for a review when the pull request is opened.' },
  'pr-assignees': { help: 'The users to assign the pull request to.' },
  'pr-draft': { default: 'false', help: 'Open the pull request as a draft.' },
  translate: {
    default: 'false',
    help: 'Have the engine in `translator` translate what is missing. Its key comes from `OPENAI_API_KEY` or `DEEPL_AUTH_KEY`. `check` mode never translates.',
  },
  transifex: {
    help: 'Whether to `push` the source texts to Transifex, `pull` its translations, or do `both`. `check` mode never pushes.',
  },
  'transifex-token': { help: 'The Transifex API token. By default it comes from the environment variable `TX_TOKEN`.' },
}

export const ACTION_OUTPUTS: Record<string, string> = {
  changed: '`true` if any file was out of date, and otherwise `false`.',
  'changed-files': 'The files that were out of date, as a JSON array of paths relative to the workspace.',
  added: 'The number of message ids that were added.',
  removed: 'The number of message ids that were removed.',
  errors: 'The number of new findings that are errors.',
  warnings: 'The number of new findings that are warnings.',
  coverage: 'A JSON object with the percentage translated for each locale.',
  operation:
    'What was done on GitHub. It is `none` or `committed`, or for a pull request `created`, `updated` or `closed`.',
  'commit-sha': "The commit that was pushed, or the head of the Action's open pull request.",
  'pull-request-number': "The number of the Action's pull request.",
  'pull-request-url': "The address of the Action's pull request.",
  'report-path': 'The path of a file with the full report as JSON.',
  'patch-path': 'The path of a file with the changes, for `git apply`. It is empty if there are no changes.',
}
