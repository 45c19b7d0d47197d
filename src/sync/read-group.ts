import { resolve } from 'node:path'
import { readLibraries } from '../catalog/read-libraries.ts'
import { allSourceCatalogs, extractedFilePath, readStoredFiles, type StoredFiles } from '../catalog/read-stored.ts'
import { type CombinedMessages, combineUses, preferring } from '../extract/combine.ts'
import type { ProjectMessages } from '../extract/extract-project.ts'
import { extractProject } from '../extract/extract-project.ts'
import { followingCatalogs } from '../extract/generated-ids.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { ShareWork } from '../files/share-work.ts'
import type { Catalog } from '../model/catalog.ts'
import type { CodeMessage, SourceProblem } from '../model/message.ts'
import { catalogMessages, codeBesideCatalog } from '../plan/catalog-messages.ts'
import { libraryMessages } from '../plan/libraries.ts'
import type { MergeInput } from '../plan/merge.ts'
import type { FilePlanInput } from '../plan/plan-files.ts'
import { previousMessages } from '../plan/previous.ts'
import { findGoneIds } from '../plan/prune.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { SETTINGS } from '../settings/table.ts'
import { readResolved } from './read-conflicts.ts'
import { readUnmarkedConflicts } from './read-unmarked-conflicts.ts'
import { readUses, type Uses } from './read-uses.ts'
import type { SyncRequest } from './request.ts'

/** Everything that is read for one group of projects. The plan that follows from it needs no I/O. */
export interface GroupInput extends MergeInput, FilePlanInput, Pick<Uses, 'missingTexts' | 'unusedIds'> {
  /** For each id with two texts, the places whose text lost. */
  overridden: ReadonlyMap<string, CodeMessage[]>
  problems: SourceProblem[]
  unmatchedExtras: string[]
  notes: string[]
  /** Reads the code again, for the values that it passes to these messages. */
  readPassedValues(ids: ReadonlySet<string>): Promise<Map<string, string[]>>
}

export interface GroupReading
  extends Pick<
    SyncRequest,
    'tree' | 'versionsToMerge' | 'findHistory' | 'mayBeMerging' | 'findIgnored' | 'onProgress'
  > {
  /** The tree with the extracted files that this run has planned so far. */
  libraryTree: FileTree
  share: ShareWork
}

export async function readGroup(group: ProjectGroup, reading: GroupReading): Promise<GroupInput> {
  const { tree, libraryTree, share, onProgress } = reading
  const project = group.shared

  // 1. The messages in use: those of the code, and those of libraries.
  const asExtracted: ProjectMessages[] = []
  for (const member of group.members) asExtracted.push(await extractProject(tree, member, onProgress, share))
  const declared = combineUses(asExtracted.flatMap(({ messages }) => messages)).messages
  const ownFiles = group.members.flatMap((member) => extractedFilePath(member) ?? []).map((path) => tree.realPath(path))
  const extras = await readLibraries(libraryTree, project.extra, ownFiles)
  const libraryIds = extras.files.flatMap(({ records }) => [...records.keys()])
  const ids = new Set([...declared.keys(), ...libraryIds])

  // 2. The catalogs, and what the last run knew.
  onProgress?.('Reading the locale files')
  const unmarked = await readUnmarkedConflicts(reading)
  const unmarkedVersions = [...unmarked].map(([path, { ours, theirs }]) => [path, [ours, theirs]] as const)
  const versionsToMerge = reading.versionsToMerge ?? new Map(unmarkedVersions)
  const read = (from: FileTree) => readStoredFiles(from, group, { ids, code: declared, versionsToMerge })
  const { stored, conflicted } = await readResolved(read, { ...reading, group, code: declared, unmarked })
  const extractions = withStoredIds(asExtracted, stored, ids)
  const combined = combineUses(extractions.flatMap(({ messages }) => messages))
  const fromCatalog = project['messages-from'] === 'catalog'
  const { code, inCatalog, overridden, earlierCatalogs, usesWithoutText } = fromCatalog
    ? ledByCatalog(stored, combined)
    : ledByCode(stored, combined)
  const sourceLocale = stored.locales.find(({ isSource }) => isSource)?.name ?? project['source-locale']
  const previous = previousMessages(stored, earlierCatalogs, sourceLocale)
  const localeNames = stored.locales.map(({ name }) => name)
  const libraries = libraryMessages(extras.files, localeNames, sourceLocale)

  // 3. The uses of ids that no descriptor shows. Any sign that a gone id is still in use can keep it.
  const goneIds = findGoneIds(stored, previous, new Set([...code.keys(), ...inCatalog.keys(), ...libraryIds]))
  const known = { project, extractions, code, inCatalog, libraries, stored, previous, goneIds }
  const { mentions, damaged, missingTexts, unusedIds } = await readUses(known, reading)
  const problems = [...extractions.flatMap((extraction) => extraction.problems), ...damaged]

  return {
    project,
    code,
    inCatalog,
    overridden,
    libraries,
    stored,
    conflicted,
    previous,
    goneIds,
    mentions: new Map([...usesWithoutText, ...mentions]),
    missingTexts,
    unusedIds,
    async readPassedValues(sought) {
      if (![...sought].some((id) => code.has(id))) return new Map()
      return (await import('../extract/uses/passed-values.ts')).readPassedValues(tree, extractions, sought)
    },
    problems,
    unmatchedExtras: extras.unmatched,
    notes: [...stored.notes, ...extractions.flatMap((extraction) => noteOnMissingCode(tree, extraction))],
    complete: extras.unmatched.length === 0 && !problems.some(({ kind }) => kind === 'unreadable'),
    idsByProject: new Map(extractions.map((extraction) => [extraction.project, ownIds(extraction, stored)])),
  }
}

/** Where FormatJS's tools generate different ids for a message, it has the one that is stored. */
function withStoredIds(extractions: ProjectMessages[], stored: StoredFiles, taken: Set<string>): ProjectMessages[] {
  const follow = followingCatalogs(
    [
      ...stored.extractedFiles.map(({ file }) => file.records),
      ...allSourceCatalogs(stored).map(({ texts }) => texts),
      { has: (id) => stored.locales.some(({ catalog }) => catalog.texts.has(id)) },
    ],
    taken,
  )
  return extractions.map((extraction) => ({ ...extraction, messages: extraction.messages.map(follow) }))
}

/** Which messages a group has of its own, and what they say. */
interface OwnMessages extends Pick<GroupInput, 'code' | 'inCatalog' | 'overridden'> {
  /** The source catalogs that still hold what the last run knew, since only an update writes them. */
  earlierCatalogs: Catalog[]
  /** The code's uses of ids that are no messages. */
  usesWithoutText: GroupInput['mentions']
}

function ledByCode(stored: StoredFiles, combined: CombinedMessages): OwnMessages {
  const earlierCatalogs = allSourceCatalogs(stored)
  const [onlyRecord] = stored.extractedFiles.length === 0 ? earlierCatalogs : []
  const { messages: code, overridden } = onlyRecord ? preferring(onlyRecord.texts, combined) : combined
  return { code, inCatalog: new Map(), overridden, earlierCatalogs, usesWithoutText: new Map() }
}

function ledByCatalog(stored: StoredFiles, combined: CombinedMessages): OwnMessages {
  const inCatalog = catalogMessages(allSourceCatalogs(stored))
  const { code, mentions } = codeBesideCatalog(combined.messages, inCatalog)
  const overridden = new Map([...combined.overridden].filter(([id]) => code.get(id)?.defaultMessage))
  return { code, inCatalog, overridden, earlierCatalogs: [], usesWithoutText: mentions }
}

/** The code is optional under `messages-from: catalog`, but a misspelt source-dir must not pass for checked code. */
function noteOnMissingCode(tree: FileTree, { project, sources }: ProjectMessages): string[] {
  const folders = project['source-dir'].map(({ folder, pattern }) => displayPath(tree, resolve(folder, pattern)))
  const isDefault = project['source-dir'].every(({ pattern }) => pattern === SETTINGS.get('source-dir')?.default)
  if (sources.length > 0 || isDefault) return []
  return [`No source file was found in ${folders.join(', ')}, so only the catalogs are checked.`]
}

function ownIds({ project, messages }: ProjectMessages, stored: StoredFiles): Set<string> {
  const ids = messages.map(({ id }) => id)
  if (project['messages-from'] === 'code') return new Set(ids)
  const separate = stored.sourceCatalogs.find(({ owners }) => owners.includes(project))
  const source = separate ?? stored.locales.find(({ isSourceCatalog }) => isSourceCatalog)
  return new Set([...ids, ...(source?.catalog.texts.keys() ?? [])])
}
