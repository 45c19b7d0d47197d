import type { FileTree } from '../files/file-tree.ts'
import { ignoredIn } from '../git/ignored.ts'
import type { Translations } from '../model/message.ts'
import { firstSet } from '../settings/project-groups.ts'
import type { Exchanged } from '../sources/exchange.ts'
import type { ProposedTexts } from '../sources/source.ts'
import type { SyncRequest } from '../sync/request.ts'
import type { SyncResult } from '../sync/result.ts'
import { sync } from '../sync/sync.ts'
import { type Examined, findSince } from './baseline.ts'
import type { Context } from './context.ts'
import { exchangeInAction, uploadAfter } from './exchange.ts'
import type { Outcome } from './outcome.ts'
import { commandFor } from './report/fix-command.ts'

/** By the real path of a locale file, the ids that a person translated on the pull request's branch. */
export type HandEdits = ReadonlyMap<string, ReadonlySet<string>>

export interface Computation {
  tree: FileTree
  against?: FileTree
  /** Without it, the checkout. */
  examined?: Examined
  /** Nothing is to be written or sent anywhere. */
  onlyChecks: boolean
  handEdits?: HandEdits
  versionsToMerge?: SyncRequest['versionsToMerge']
  /** What earlier pulls left in the pull request. Only a pull asks. */
  findProposed?: () => Promise<ProposedTexts | undefined>
}

export interface Syncer {
  compute(computation: Computation): Promise<SyncResult>
  /** The result of the last computation, to report on if the delivery then fails. */
  latest(): SyncResult | undefined
  /** Sends the source texts, if the run is to send them. */
  upload(outcome: Outcome): Promise<void>
}

/** A run computes again after a lost race, but it asks for translations only once. */
export function createSyncer(context: Context): Syncer {
  const git = typeof context.repository === 'string' ? undefined : context.repository.git
  let exchange: Promise<Exchanged | undefined> | undefined
  let latest: SyncResult | undefined

  async function compute(computation: Computation): Promise<SyncResult> {
    const { tree, against, examined, onlyChecks, handEdits, versionsToMerge } = computation
    const projects = context.projectsIn(tree)
    const request: SyncRequest = {
      projects,
      tree,
      against,
      versionsToMerge,
      since: await findSince(context, firstSet(projects, 'since'), examined),
      linesAfterWrite: !onlyChecks,
      commandFor: (subcommand, words) => commandFor(context, [subcommand], words),
      findIgnored: (paths) => ignoredIn(git, paths),
    }
    const current = await sync(request)
    exchange ??= exchangeInAction(context, current, computation)
    const pulled = await exchange
    if (!pulled) return current
    const incoming = withoutHandEdits(pulled.incoming, handEdits, current)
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
    upload: async (outcome) => uploadAfter(outcome, await exchange, context.log),
  }
}

/** What a person wrote in the pull request is not replaced by a download. */
function withoutHandEdits(incoming: Exchanged['incoming'], handEdits: HandEdits | undefined, current: SyncResult) {
  if (!handEdits) return incoming
  const remaining = new Map<string, Translations>()
  for (const [langDir, translations] of incoming) {
    const locales = current.groups.find(({ project }) => project['lang-dir'] === langDir)?.locales ?? []
    const byLocale = new Map(translations)
    for (const { name, catalog } of locales) {
      const isHandEdited = (id: string) => handEdits.get(catalog.fileOf(id).realPath)?.has(id)
      const texts = translations.get(name)
      if (texts) byLocale.set(name, new Map([...texts].filter(([id]) => !isHandEdited(id))))
    }
    remaining.set(langDir, byLocale)
  }
  return remaining
}
