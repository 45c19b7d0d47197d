import { type Conflict, conflictError } from '../../catalog/conflicted-file.ts'
import { isExactly } from '../../icu/source-version.ts'
import type { CatalogFile } from '../../model/catalog.ts'
import { listOf, quote, quoteBoth } from '../../text/words.ts'
import { withSettings } from '../locale.ts'
import type { Rename } from '../renames.ts'
import { type ConflictInput, type Knowledge, knowledgeOf, knowledgeOfSections } from './knowledge.ts'
import { changedIds } from './merge-entries.ts'
import { copyEntries, mergeVersions, type Rivals } from './merge-versions.ts'
import { followIntoOtherFiles, type Settled } from './other-files.ts'
import { renamesAgainst } from './renames-against.ts'

/** The content of each conflicted file, by real path. Throws if a person has to choose. */
export function resolveConflicts(input: ConflictInput): Map<string, Buffer> {
  const { project, stored, conflicts } = input
  const locales = stored.locales.map((locale) => withSettings(locale, project))
  const catalogs = [
    ...stored.sourceCatalogs.map(({ catalog }) => ({ catalog, locale: undefined })),
    ...locales.map((locale) => ({ catalog: locale.catalog, locale })),
  ]
  const resolved = new Map<string, Buffer>()
  const undecided: Undecided[] = []
  for (const { catalog, locale } of catalogs) {
    const open = catalog.files.filter(({ realPath }) => conflicts.has(realPath))
    if (open.length === 0) continue
    const knowledge = catalog.files[0].section ? knowledgeOfSections(locales, input) : knowledgeOf(locale, input)
    const settled: Settled[] = []
    for (const file of open) {
      const conflict = conflicts.get(file.realPath) as Conflict
      if (locale && !locale.writable) throw readOnlyConflict(file.path, conflict)
      if (!resolved.has(file.realPath)) settled.push({ file, conflict, ...resolve(file.path, conflict, knowledge) })
    }
    const moves = followIntoOtherFiles(settled, input.newIds, catalog, knowledge)
    for (const [{ realPath }, bytes] of moves.contents) resolved.set(realPath, bytes)
    for (const { file, conflict, rivals: inFile } of settled) {
      const rivals = [...inFile, ...(moves.rivals.get(file) ?? [])]
      if (rivals.length > 0) undecided.push({ file: file.path, line: conflict.line, rivals })
    }
  }
  refuseRivals(undecided)
  return resolved
}

function resolve(path: string, conflict: Conflict, knowledge: Knowledge): Pick<Settled, 'merged' | 'rivals'> {
  const { ancestor, ours, theirs } = conflict
  const { isWork, sourcesOf } = knowledge
  const disputed = changedIds(ours.texts, theirs.texts)
  function renamesOn(side: CatalogFile, other: CatalogFile): Rename[] {
    const added = new Map([...side.texts].filter(([id]) => !ancestor.texts.has(id)))
    return renamesAgainst({ ancestor, side, other }, added, knowledge)
  }
  const { file, rivals, clash } = mergeVersions({
    ancestor,
    base: ours,
    branch: theirs,
    handEdits: new Set(disputed.filter((id) => isWork(id, theirs.texts.get(id)))),
    isTranslation: isWork,
    renames: [...renamesOn(ours, theirs), ...renamesOn(theirs, ours)],
  })
  if (clash !== undefined) throw clashOfFixedParts(path, conflict, clash)
  // Of two fills, an update may recognise only the one that has today's source text.
  const outdated = disputed.filter(
    (id) =>
      file.texts.has(id) && !isWork(id, file.texts.get(id)) && isExactly(sourcesOf(id)[0], theirs.texts.get(id) ?? ''),
  )
  return { merged: file.withBytes(copyEntries(theirs, outdated, file)), rivals }
}

interface Undecided {
  file: string
  line: number | undefined
  rivals: Rivals[]
}

function refuseRivals([first, ...others]: readonly Undecided[]): void {
  if (!first) return
  const describe = ({ id, formerId, onBase, onBranch }: Rivals) =>
    `${quote(id)}${formerId === undefined ? '' : `, which was ${quote(formerId)}`} (${quoteBoth(onBase, onBranch).join(' or ')})`
  const elsewhere = others.length > 0 ? ` There are more in ${listOf(others.map(({ file }) => file))}.` : ''
  throw conflictError(
    `This merge conflict has two texts for ${listOf(first.rivals.map(describe), 10)}.${elsewhere}`,
    first,
    'Put the right text on both sides of the markers, or delete the wrong entry. Then run `g11n-sync update`, which resolves the rest.',
  )
}

const clashOfFixedParts = (file: string, { line }: Conflict, part: string) =>
  conflictError(
    `Both sides of this merge conflict change parts that cannot be merged by message, such as ${quote(part)}.`,
    { file, line },
    'Make those parts the same on both sides of the markers. Then run `g11n-sync update`, which resolves the rest.',
  )

const readOnlyConflict = (file: string, { line }: Conflict) =>
  conflictError('This file has an unresolved merge conflict, and the settings do not let g11n-sync write it.', {
    file,
    line,
  })
