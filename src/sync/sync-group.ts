import { withStaleSince } from '../checks/since.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { FileChange, MachineTranslation, MessageChanges } from '../model/changes.ts'
import { causeWithPlace, UserError } from '../model/errors.ts'
import { acceptEntries } from '../plan/accept.ts'
import { withGoneFromSides, withLateEdits } from '../plan/branches/late-edits.ts'
import { emptiedLocales } from '../plan/emptied-locales.ts'
import { librariesWithoutEntries } from '../plan/libraries.ts'
import { type Merged, merge } from '../plan/merge.ts'
import { messageChanges } from '../plan/message-changes.ts'
import { planFiles } from '../plan/plan-files.ts'
import type { Moves } from '../plan/retirement/retire.ts'
import { retiredOf, returnedIn } from '../plan/retirement/summary.ts'
import { suggestTranslations } from '../plan/suggestions.ts'
import { type Project, plansWithSince } from '../settings/project.ts'
import { catalogKey, type ProjectGroup } from '../settings/project-groups.ts'
import { count } from '../text/words.ts'
import { type Checked, checkGroup } from './check-group.ts'
import { newMachineTranslations } from './machine-translations.ts'
import { withGoneFromHistory } from './read-gone-texts.ts'
import type { GroupInput } from './read-group.ts'
import { readMerges } from './read-merges.ts'
import { refuseUnsafeMerge } from './refuse.ts'
import type { SyncRequest } from './request.ts'
import type { SyncResult } from './result.ts'
import { ifReadable, type SnapshotReader } from './snapshot.ts'

export interface GroupResult extends Checked, Pick<SyncResult, 'retired' | 'returned' | 'suggestions'> {
  project: Project
  members: readonly Project[]
  merged: Merged
  complete: boolean
  files: FileChange[]
  messages: MessageChanges
  machineTranslations: MachineTranslation[]
  notes: string[]
}

/** Read, plan and check for the projects that share one set of locale files. */
export async function syncGroup(
  request: SyncRequest,
  group: ProjectGroup,
  snapshotOf: SnapshotReader,
  moves: Moves | undefined,
): Promise<GroupResult> {
  const { tree, against, accept, commandFor, onProgress } = request
  const project = group.shared
  const langDir = displayPath(tree, project['lang-dir'])
  const current = await snapshotOf(tree)
  if (current instanceof UserError) throw current

  const since = await request.since
  const atSince = since && (await snapshotOf(since.tree))
  const earlier = ifReadable(atSince)
  const merges = await readMerges(current, request)
  let input = earlier ? withPreviousFrom(earlier.merged, current.input) : current.input
  input = await withGoneFromHistory(input, current.merged.removed, request)
  input = withGoneFromSides(moves ? { ...input, moves } : input, merges)
  const incoming = request.incoming?.get(catalogKey(project))
  let merged = incoming || input !== current.input ? merge(input, incoming) : current.merged
  refuseUnsafeMerge(group, input, merged, langDir)
  const notes = [
    ...input.notes,
    ...emptiedLocales(merged),
    ...librariesWithoutEntries(input.libraries),
    ...conflictNotes(input, request),
  ]

  if (atSince instanceof UserError) {
    const reason = causeWithPlace(atSince)
    notes.push(
      `Every finding counts as new, since ${langDir} cannot be compared with ${since?.label}. There, ${reason}`,
    )
  }
  if (earlier && input.stored.extractedFiles.length === 0) merged = withStaleSince(merged, earlier.merged)
  const withoutLateEdits = merged
  merged = withLateEdits(merged, merges)
  if (accept) {
    const { merged: accepted, cleared } = acceptEntries(merged, accept)
    merged = accepted
    const ofMachines = cleared.machine > 0 ? ` and ${count(cleared.machine, 'machine translation')}` : ''
    notes.push(`Accepted ${count(cleared.stale, 'stale translation')}${ofMachines} in ${langDir}.`)
  }

  onProgress?.('Checking the translations')
  const generated = await generate(tree, group, merged)
  // Where a translator's edit must be no drift, its stale mark waits for the next run that writes.
  const planned = project['record-translations'] || request.linesAfterWrite ? merged : withoutLateEdits
  // Leftovers go first, while the extracted file still tells what they are.
  const files = [
    ...generated.filter(({ after }) => !after),
    ...planFiles(planned, input),
    ...generated.filter(({ after }) => after),
  ]
  const baseline = since && earlier && { ...earlier, label: since.label }
  const checked = request.withoutRules
    ? { findings: [], preexisting: [], coverage: [] }
    : await checkGroup({ input, merged }, baseline, request.linesAfterWrite ? files : [], { langDir, commandFor })

  // An earlier step may have brought the files up to date; the messages still changed against the commit.
  const committed = ifReadable(against && (await snapshotOf(against)))?.merged
  const reviewed = committed && sameMessages(committed, merged) ? committed : merged
  const messages = messageChanges(reviewed, earlier?.merged)
  const idsOf = (changes: { id: string }[]) => changes.map(({ id }) => id)
  return {
    ...checked,
    project,
    members: group.members,
    merged,
    complete: input.complete,
    files,
    messages,
    retired: input.stored.retiredFile ? retiredOf(merged, idsOf(messages.removed)) : [],
    returned: returnedIn(reviewed),
    suggestions: suggestTranslations(merged, idsOf(messages.added)),
    machineTranslations: newMachineTranslations(merged, committed ?? current.merged),
    notes,
  }
}

function conflictNotes({ conflicted }: GroupInput, { tree, linesAfterWrite }: SyncRequest): string[] {
  return [...conflicted.keys()].map((realPath) => {
    const path = displayPath(tree, realPath)
    return linesAfterWrite
      ? `Resolved the merge conflict in ${path}. Tell git with \`git add\`.`
      : `${path} has a merge conflict, which an update resolves.`
  })
}

/**
 * A source catalog that people write shows only today's texts. Without an extracted file, it takes an earlier commit to
 * tell a renamed id from a removed one, and an outdated copy from a translation.
 */
function withPreviousFrom(earlier: Merged, input: GroupInput): GroupInput {
  if (!plansWithSince(input.project) || input.stored.extractedFiles.length > 0) return input
  const gone = new Set(input.goneIds)
  const known = [...earlier.messages.values()].filter(({ id }) => gone.has(id) || input.inCatalog.has(id))
  const previous = new Map(
    known.map(({ id, text, description }) => [id, [{ id, source: text, description, record: undefined }]]),
  )
  return { ...input, previous }
}

const sameMessages = (left: Merged, right: Merged) =>
  left.messages.size === right.messages.size &&
  [...left.messages].every(([id, { text }]) => right.messages.has(id) && right.messages.get(id)?.text === text)

async function generate(tree: FileTree, { members }: ProjectGroup, merged: Merged): Promise<FileChange[]> {
  const files: FileChange[] = []
  for (const member of members) {
    if (!(member['compile-dir'] ?? member['types-file'] ?? member['locales-file'])) continue
    const { generateFiles } = await import('../generate/generate.ts')
    files.push(...(await generateFiles(tree, member, merged)))
  }
  return files
}
