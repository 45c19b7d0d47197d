import { withStaleSince } from '../checks/since.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { FileChange, MachineTranslation, MessageChanges } from '../model/changes.ts'
import { causeWithPlace, UserError } from '../model/errors.ts'
import { acceptEntries } from '../plan/accept.ts'
import { emptiedLocales } from '../plan/emptied-locales.ts'
import { type Merged, merge } from '../plan/merge.ts'
import { messageChanges } from '../plan/message-changes.ts'
import { planFiles } from '../plan/plan-files.ts'
import type { Project } from '../settings/project.ts'
import { catalogKey, type ProjectGroup } from '../settings/project-groups.ts'
import { count } from '../text/words.ts'
import { type Checked, checkGroup } from './check-group.ts'
import { newMachineTranslations } from './machine-translations.ts'
import type { GroupInput } from './read-group.ts'
import { refuseUnsafeMerge } from './refuse.ts'
import type { SyncRequest } from './request.ts'
import { ifReadable, snapshotsOf } from './snapshot.ts'

export interface GroupResult extends Checked {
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
  libraryTree: FileTree,
): Promise<GroupResult> {
  const { tree, since, against, accept, commandFor, onProgress } = request
  const project = group.shared
  const langDir = displayPath(tree, project['lang-dir'])
  const snapshotOf = snapshotsOf(request, group, libraryTree)
  const current = await snapshotOf(tree)
  if (current instanceof UserError) throw current

  const atSince = since && (await snapshotOf(since.tree))
  const earlier = ifReadable(atSince)
  const input = earlier ? withPreviousFrom(earlier.merged, current.input) : current.input
  const incoming = request.incoming?.get(catalogKey(project))
  let merged = incoming || input !== current.input ? merge(input, incoming) : current.merged
  refuseUnsafeMerge(group, input, merged, langDir)
  const notes = [...input.stored.notes, ...emptiedLocales(merged)]

  if (atSince instanceof UserError) {
    const reason = causeWithPlace(atSince)
    notes.push(
      `Every finding counts as new, since ${langDir} cannot be compared with ${since?.label}. There, ${reason}`,
    )
  }
  if (earlier && input.stored.extractedFiles.length === 0) merged = withStaleSince(merged, earlier.merged)
  if (accept) {
    const { merged: accepted, cleared } = acceptEntries(merged, accept)
    merged = accepted
    const ofMachines = cleared.machine > 0 ? ` and ${count(cleared.machine, 'machine translation')}` : ''
    notes.push(`Accepted ${count(cleared.stale, 'stale translation')}${ofMachines} in ${langDir}.`)
  }

  onProgress?.('Checking the translations')
  const generated = await generate(tree, group, merged)
  // Leftovers go first, while the extracted file still tells what they are.
  const files = [
    ...generated.filter(({ after }) => !after),
    ...planFiles(merged, input),
    ...generated.filter(({ after }) => after),
  ]
  const checked = checkGroup({ input, merged }, earlier, request.linesAfterWrite ? files : [], { langDir, commandFor })

  // An earlier step may have brought the files up to date; the messages still changed against the commit.
  const committed = ifReadable(against && (await snapshotOf(against)))?.merged
  const messages = messageChanges(committed && sameMessages(committed, merged) ? committed : merged, earlier?.merged)
  const machineTranslations = newMachineTranslations(merged, committed ?? current.merged)
  const { members } = group
  return { ...checked, project, members, merged, complete: input.complete, files, messages, machineTranslations, notes }
}

/**
 * A source catalog that people write shows only today's texts. Without an extracted file, it takes an earlier commit to
 * tell a renamed id from a removed one, and an outdated copy from a translation.
 */
function withPreviousFrom(earlier: Merged, input: GroupInput): GroupInput {
  if (input.project['messages-from'] !== 'catalog' || input.stored.extractedFiles.length > 0) return input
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
