import type { Conflict } from '../../catalog/conflicted-file.ts'
import { isExactly } from '../../icu/source-version.ts'
import type { CatalogFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import type { Texts } from '../../model/message.ts'
import { listOf, quote, quoteBoth } from '../../text/words.ts'
import { isBlank } from '../entry-state.ts'
import { withSettings } from '../locale.ts'
import { findRenames, type Rename, unambiguous } from '../renames.ts'
import { type ConflictInput, type Knowledge, knowledgeOf, knowledgeOfSections } from './knowledge.ts'
import { changedIds } from './merge-entries.ts'
import { copyEntries, mergeVersions, type Rivals } from './merge-versions.ts'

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
    for (const { path, realPath, section } of catalog.files) {
      const conflict = conflicts.get(realPath)
      if (!conflict) continue
      if (locale && !locale.writable) throw readOnlyConflict(path, conflict)
      if (resolved.has(realPath)) continue
      const knowledge = section ? knowledgeOfSections(locales, input) : knowledgeOf(locale, input)
      const { bytes, rivals } = resolve(conflict, knowledge)
      resolved.set(realPath, bytes)
      if (rivals.length > 0) undecided.push({ file: path, line: conflict.line, rivals })
    }
  }
  refuseRivals(undecided)
  return resolved
}

function resolve(conflict: Conflict, knowledge: Knowledge): { bytes: Buffer; rivals: Rivals[] } {
  const { fork, ours, theirs } = conflict
  const { isWork, sourcesOf } = knowledge
  const disputed = changedIds(ours.texts, theirs.texts)
  const { file, rivals } = mergeVersions({
    fork,
    base: ours,
    branch: theirs,
    handEdits: new Set(disputed.filter((id) => isWork(id, theirs.texts.get(id)))),
    isTranslation: isWork,
    renames: [...renamesOn(ours, theirs, fork, knowledge), ...renamesOn(theirs, ours, fork, knowledge)],
  })
  // Of two fills, an update may recognise only the one that has today's source text.
  const outdated = disputed.filter(
    (id) =>
      file.texts.has(id) && !isWork(id, file.texts.get(id)) && isExactly(sourcesOf(id)[0], theirs.texts.get(id) ?? ''),
  )
  return { bytes: copyEntries(theirs, outdated, file), rivals }
}

/** The ids that `side` renamed while `other` translated them. */
function renamesOn(side: CatalogFile, other: CatalogFile, fork: CatalogFile, knowledge: Knowledge): Rename[] {
  const dropped = [...fork.texts.keys()].filter((id) => !side.texts.has(id))
  const added = [...side.texts.keys()].filter((id) => !fork.texts.has(id))
  const textsOf = (ids: string[], textOf: (id: string) => string | undefined): Texts =>
    new Map(ids.map((id) => [id, textOf(id) ?? ''] as const).filter(([id, text]) => !isBlank(text, id)))

  const sourceOf = (id: string) => knowledge.sourcesOf(id)[0]
  const bySource = findRenames(textsOf(dropped, sourceOf), textsOf(added, sourceOf))
  // Git may have merged away every record of the old id. Its entry then tells, since a rename takes that along.
  const unknown = dropped.filter((id) => sourceOf(id) === undefined)
  const byEntry = findRenames(
    textsOf(unknown, (id) => fork.texts.get(id)),
    textsOf(added, (id) => side.texts.get(id)),
  )
  const isWithinSection = ({ from, to }: Rename) => knowledge.sectionOf?.(from) === knowledge.sectionOf?.(to)
  const renames = [...bySource.filter(isWithinSection), ...unambiguous(byEntry.filter(isWithinSection))]
  return renames.filter(({ from }) => knowledge.isWork(from, other.texts.get(from)))
}

interface Undecided {
  file: string
  line: number
  rivals: Rivals[]
}

function refuseRivals([first, ...others]: readonly Undecided[]): void {
  if (!first) return
  const describe = ({ id, formerId, onBase, onBranch }: Rivals) =>
    `${quote(id)}${formerId === undefined ? '' : `, which was ${quote(formerId)}`} (${quoteBoth(onBase, onBranch).join(' or ')})`
  const elsewhere = others.length > 0 ? ` There are more in ${listOf(others.map(({ file }) => file))}.` : ''
  throw new UserError(
    `This merge conflict has two texts for ${listOf(first.rivals.map(describe), 10)}.${elsewhere}`,
    'Put the right text on both sides of the markers, or delete the wrong entry. Then run `g11n-sync update`, which resolves the rest.',
    first,
  )
}

const readOnlyConflict = (file: string, { line }: Conflict) =>
  new UserError(
    'This file has an unresolved merge conflict, and the settings do not let g11n-sync write it.',
    'Keep the entries you want from both sides, delete the marker lines, and run the command again.',
    { file, line },
  )
