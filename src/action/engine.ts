import { resolve } from 'node:path'
import type { FileTree } from '../files/file-tree.ts'
import { ignoredIn } from '../git/ignored.ts'
import type { SyncRequest, Translations } from '../sync/request.ts'
import type { SyncResult } from '../sync/result.ts'
import { sync } from '../sync/sync.ts'
import type { Exchanged } from '../transifex/exchange.ts'
import type { UnmergedTexts } from '../transifex/sift-download.ts'
import { type Examined, findSince } from './baseline.ts'
import type { Context } from './context.ts'
import type { Outcome } from './outcome.ts'
import { commandFor } from './report/fix-command.ts'

/** By the real path of a locale file, the ids that a person translated on the pull request's branch. */
export type Pinned = ReadonlyMap<string, ReadonlySet<string>>

export interface Computation {
  tree: FileTree
  against?: FileTree
  /** Without it, the checkout. */
  examined?: Examined
  /** Nothing is to be written or sent anywhere. */
  onlyChecks: boolean
  pinned?: Pinned
  /** What earlier pulls left in the pull request. Only a pull asks. */
  findUnmerged?: () => Promise<UnmergedTexts | undefined>
}

export interface Engine {
  compute(computation: Computation): Promise<SyncResult>
  /** The result of the last computation, to report on if the delivery then fails. */
  latest(): SyncResult | undefined
  /** Pushes the source strings. That can delete translations in Transifex, so what was pulled has to be safe first. */
  upload(outcome: Outcome): Promise<void>
}

/** A run computes again after a lost race, but it talks to Transifex only once. */
export function createEngine(context: Context): Engine {
  const git = typeof context.repository === 'string' ? undefined : context.repository.git
  let exchange: Promise<Exchanged | undefined> | undefined
  let latest: SyncResult | undefined

  async function compute(computation: Computation): Promise<SyncResult> {
    const { tree, against, examined, onlyChecks, pinned } = computation
    const projects = context.projectsIn(tree)
    const request: SyncRequest = {
      projects,
      tree,
      against,
      since: await findSince(context, projects[0]?.since, examined),
      linesAfterWrite: !onlyChecks,
      commandFor: (subcommand, words) => commandFor(context, [subcommand], words),
      findIgnored: (paths) => ignoredIn(git, paths),
    }
    const current = await sync(request)
    exchange ??= exchangeOnce(context, current, computation)
    const pulled = await exchange
    if (!pulled) return current
    const incoming = withoutPinned(pulled.incoming, pinned, current, tree)
    const hasEffect = incoming.size > 0 || pulled.findings.length > 0
    const result = hasEffect ? await sync({ ...request, incoming, extraFindings: pulled.findings }) : current
    return { ...result, notes: [...result.notes, ...pulled.notes] }
  }

  return {
    async compute(computation) {
      latest = await compute(computation)
      return latest
    },
    latest: () => latest,
    async upload({ drift }) {
      const upload = (await exchange)?.upload
      if (!upload) return
      if (drift === 'passed-on')
        return context.log.notice('Nothing was pushed to Transifex, since nothing was delivered.')
      for (const line of await upload()) {
        context.log.info(line)
        context.log.hint(line)
      }
    },
  }
}

async function exchangeOnce(
  { inputs, event, log }: Context,
  current: SyncResult,
  { onlyChecks, findUnmerged }: Computation,
) {
  if (!inputs.transifex) return undefined
  const token = inputs.transifexToken || process.env.TX_TOKEN
  const wantsPush = inputs.transifex !== 'pull'
  const hasNoSecrets = !token && (event.pullRequest?.isFork || event.isDependabot)
  // An upload deletes the strings that it lacks, and a pull request's branch lacks those of every other.
  const isUnmerged = event.pullRequest !== undefined && event.pullRequest.state !== 'merged'
  const push = wantsPush && !onlyChecks && !isUnmerged && !hasNoSecrets
  const pull = inputs.transifex !== 'push' && !hasNoSecrets
  if (hasNoSecrets) log.notice('Transifex was left out, since this run gets no secrets.')
  else if (wantsPush && !push) {
    const reason = onlyChecks ? 'this run only checks' : 'the pull request is not merged'
    log.notice(`Nothing was pushed to Transifex, since ${reason}.`)
  }
  if (!push && !pull) return undefined
  const { exchangeWithTransifex } = await import('../transifex/exchange.ts')
  const unmerged = pull ? await findUnmerged?.() : undefined
  return exchangeWithTransifex({ push, pull, token, current, unmerged, log: log.info })
}

/** What a person wrote in the pull request is not replaced by a download. */
function withoutPinned(
  incoming: Exchanged['incoming'],
  pinned: Pinned | undefined,
  current: SyncResult,
  tree: FileTree,
) {
  if (!pinned) return incoming
  const remaining = new Map<string, Translations>()
  for (const [langDir, translations] of incoming) {
    const files = current.catalogs.find(({ project }) => project['lang-dir'] === langDir)?.locales ?? []
    const byLocale = new Map(translations)
    for (const { name, path } of files) {
      const ids = pinned.get(tree.realPath(resolve(tree.root, path)))
      const texts = translations.get(name)
      if (ids && texts) byLocale.set(name, new Map([...texts].filter(([id]) => !ids.has(id))))
    }
    remaining.set(langDir, byLocale)
  }
  return remaining
}
