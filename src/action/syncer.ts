import type { FileTree } from '../files/file-tree.ts'
import { workSharing } from '../files/share-work.ts'
import { deepenerFor } from '../git/divergence.ts'
import { ignoredIn } from '../git/ignored.ts'
import { mergeHistoryOf } from '../git/merge-history.ts'
import { idOnDisk } from '../model/catalog.ts'
import type { FileChange } from '../model/changes.ts'
import type { IncomingTranslations } from '../model/incoming.ts'
import { catalogKey, firstSet } from '../settings/project-groups.ts'
import type { Exchange, Intake, SourceName } from '../sources/exchange.ts'
import type { OpenProposal } from '../sources/source.ts'
import type { SyncRequest } from '../sync/request.ts'
import type { SyncedGroup, SyncResult } from '../sync/result.ts'
import { sync } from '../sync/sync.ts'
import { type Examined, findSince } from './baseline.ts'
import type { Context } from './context.ts'
import { exchangeInAction, finishExchanges, SOURCES_IN_ORDER } from './exchange.ts'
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
  proposal?: OpenProposal
  /** Whether a merge with people's commits has yet to follow. It may fail, so nothing is paid for until it is done. */
  awaitsMerge?: () => Promise<boolean>
}

export interface Syncer {
  compute(computation: Computation): Promise<SyncResult>
  /** The drift of another tree than the one that is reported on. */
  driftIn(tree: FileTree): Promise<FileChange[]>
  /** The result of the last computation, to report on if the delivery then fails. */
  latest(): SyncResult | undefined
  /** Sends the source texts, if the run is to send them, and throws the fault that ended a translation early. */
  finish(outcome: Outcome): Promise<void>
}

/** A run computes again after a lost race, but it asks for translations only once. */
export function createSyncer(context: Context): Syncer {
  const repository = typeof context.repository === 'string' ? undefined : context.repository
  const git = repository?.git
  const history = repository && {
    ...mergeHistoryOf(repository.git),
    deepen: deepenerFor(repository.git, repository.remote, repository.head.id),
  }
  const exchanges = new Map<SourceName, Exchange | undefined>()
  const share = workSharing()
  let latest: SyncResult | undefined

  async function compute(
    computation: Computation,
    more: Pick<SyncRequest, 'since' | 'withoutRules'>,
  ): Promise<SyncResult> {
    const { tree, against, onlyChecks, handEdits, versionsToMerge } = computation
    const request: SyncRequest = {
      ...more,
      projects: context.projectsIn(tree),
      tree,
      against,
      versionsToMerge,
      share,
      linesAfterWrite: !onlyChecks,
      commandFor: (subcommand, words) => commandFor(context, [subcommand], words),
      async findHistory() {
        // The history may be deepened, and a shallow clone takes only one fetch at a time.
        await more.since
        return history
      },
      findIgnored: (paths) => ignoredIn(git, paths),
    }
    let result = await sync(request)
    const intakes: Intake[] = []
    for (const name of SOURCES_IN_ORDER) {
      if (name === 'machine' && context.inputs.translate && (await computation.awaitsMerge?.())) continue
      if (!exchanges.has(name)) exchanges.set(name, await exchangeInAction(name, context, result.groups, computation))
      const intake = exchanges.get(name)?.admitTo(result.groups)
      if (!intake) continue
      intakes.push(intake)
      if (intake.incoming.size === 0 && intake.findings.length === 0) continue
      const incoming = joinIncoming(intakes, result.groups, handEdits)
      result = await sync({ ...request, incoming, extraFindings: intakes.flatMap(({ findings }) => findings) })
    }
    return { ...result, notes: [...result.notes, ...intakes.flatMap(({ notes }) => notes)] }
  }

  return {
    async compute(computation) {
      const setting = firstSet(context.projectsIn(computation.tree), 'since')
      // The baseline is fetched while the code is read. Neither may outlive a failure of the other.
      const since = findSince(context, setting, computation.examined)
      const result = compute(computation, { since })
      await Promise.allSettled([since, result])
      latest = await result
      return latest
    },
    driftIn: async (tree) => (await compute({ tree, onlyChecks: true }, { withoutRules: true })).files,
    latest: () => latest,
    finish: (outcome) =>
      finishExchanges(
        outcome,
        [...exchanges.values()].flatMap((one) => one ?? []),
        context.log,
      ),
  }
}

/**
 * The texts of all sources together, without the downloads that would replace what a person wrote in the pull request.
 * A machine's text passes the gate only where no person's is.
 */
function joinIncoming(intakes: readonly Intake[], groups: readonly SyncedGroup[], handEdits: HandEdits | undefined) {
  const joined = new Map<string, IncomingTranslations>()
  for (const { project, locales } of groups) {
    const key = catalogKey(project)
    const byLocale = locales.flatMap(({ name, catalog }) => {
      const texts = intakes.flatMap(({ incoming }) => [...(incoming.get(key)?.get(name) ?? [])])
      const isHandEdited = (id: string, file = catalog.fileOf(id)) =>
        handEdits?.get(file.realPath)?.has(idOnDisk(file, id))
      const remaining = texts.filter(([id, { isMachine }]) => isMachine || !isHandEdited(id))
      return remaining.length > 0 ? [[name, new Map(remaining)] as const] : []
    })
    if (byLocale.length > 0) joined.set(key, new Map(byLocale))
  }
  return joined
}
