import type { Refusal } from '../git/refusal.ts'
import { UserError } from '../model/errors.ts'

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'), 'i')

/** In the order of matching: a merge queue is reported as a protected branch, and a rate limit as a 403. */
const WORDS = {
  'merge-queue': /added to a merge queue/i,
  workflows: /to create or update workflow|workflow can be created or updated/i,
  'pull-requests-off': /not permitted to create or approve pull requests/i,
  'no-drafts': /draft pull requests are not supported/i,
  'rate-limit': /rate limit/i,
  unsigned: /must have verified signatures/i,
  'name-taken': /exists; cannot create|directory file conflict/i,
  protected: anyOf(
    /GH006|GH013|protected branch|rule violations|Reference update failed|hook declined/,
    // The API gives only the sentence of the rule itself.
    /changes must be made through|required status checks?|required deployments?|approving reviews? (is|are) required/,
    /not authorized to push|locked branch|cannot (force-push to|delete) this|protected ref|must not contain merge commits/,
  ),
  'no-such-label': /permission to create labels/i,
  archived: /was archived/i,
  race: /stale info|non-fast-forward|fetch first|cannot lock ref|failed to update ref/i,
  'bad-token': /Bad credentials|Authentication failed|could not read Username/i,
  permission: /not accessible by|Permission to .* denied|access to repository not granted|repository .*not found/i,
} satisfies Record<string, RegExp>

export type RefusalKind = keyof typeof WORDS | 'other'

const STATUSES: Record<number, RefusalKind> = {
  401: 'bad-token',
  403: 'permission',
  404: 'permission',
  429: 'rate-limit',
}

export function kindOf({ message, status }: Refusal): RefusalKind {
  const kinds = Object.keys(WORDS) as (keyof typeof WORDS)[]
  return kinds.find((kind) => WORDS[kind].test(message)) ?? STATUSES[status ?? 0] ?? 'other'
}

export interface Circumstances {
  isDependabot: boolean
  isFork: boolean
  /** Where a person can open the pull request, if the run was to open one. */
  compareUrl?: string
}

/** Reports show an error's text with no links, so an address that is meant to be followed is kept beside it. */
export class UnopenedPullRequest extends UserError {
  compareUrl: string | undefined
}

export function explainRefusal(refusal: Refusal, circumstances: Circumstances): UserError {
  const words = refusal.message.replace(/\.$/, '')
  const cause = `Could not ${refusal.purpose.doing}: ${words}.`
  const fix = fixFor(refusal, circumstances)
  if (kindOf(refusal) !== 'pull-requests-off') return new UserError(cause, fix)
  return Object.assign(new UnopenedPullRequest(cause, fix), { compareUrl: circumstances.compareUrl })
}

function fixFor(refusal: Refusal, { isDependabot, isFork, compareUrl }: Circumstances): string {
  const grant = `Add "${refusal.purpose.permission}" under "permissions" in the workflow`
  switch (kindOf(refusal)) {
    case 'permission':
      if (isFork) return "A fork's pull request gets a read-only token. The job summary has the same report."
      if (isDependabot) return `Dependabot's runs get a read-only token by default. ${grant}.`
      return `${grant}. If the "token" input is set, give that token the same permission.`
    case 'no-such-label':
      return `Create the label under Issues > Labels, and the next run adds it. ${grant} to have the Action create it.`
    case 'bad-token':
      return 'Set the "token" input to a token that is valid for this repository, or leave the input out.'
    case 'pull-requests-off':
      return `Turn on "Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General, in the organization too, or set "token" to a GitHub App's token. The branch is pushed: the next run opens the pull request, or open it at ${compareUrl}`
    case 'no-drafts':
      return 'Leave "pr-draft" out: this repository\'s plan has no draft pull requests.'
    case 'unsigned':
      return 'Set "sign-commits: true", with the workflow\'s own token or a GitHub App\'s.'
    case 'protected':
      return compareUrl
        ? 'Exempt this branch from the rule under Settings > Rules or Settings > Branches, or set "branch" to a name that the rule does not cover.'
        : 'Use "mode: pr", or set "token" to that of a GitHub App that may bypass the rule.'
    case 'name-taken':
      return 'Git cannot keep one branch below the name of another. Set "branch" to another name.'
    case 'workflows':
      return 'No workflow file was edited, but the branch would take some from its base. Update or delete the branch, or set "token" to one with the "workflows" permission.'
    case 'archived':
      return 'Unarchive the repository, or use "mode: check".'
    case 'rate-limit':
      return 'Run it again once the rate limit has passed.'
    case 'race':
      return 'Run it again, and give the workflow a "concurrency" group so that its runs take turns.'
    default:
      return 'Run it again: it carries on from whatever was done.'
  }
}
