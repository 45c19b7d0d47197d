import type { CatalogFile } from '../../model/catalog.ts'
import type { Texts } from '../../model/message.ts'
import { isBlank } from '../entry-state.ts'
import { findRenames, type Rename, unambiguous } from '../renames.ts'
import type { Knowledge } from './knowledge.ts'

/** The ids that `side` renamed to one of the `added` entries, while `other` translated them. */
export function renamesAgainst(
  { ancestor, side, other }: Record<'ancestor' | 'side' | 'other', CatalogFile>,
  added: Texts,
  knowledge: Knowledge,
): Rename[] {
  const dropped = [...ancestor.texts.keys()].filter((id) => !side.texts.has(id))
  const textsOf = (ids: Iterable<string>, textOf: (id: string) => string | undefined): Texts =>
    new Map([...ids].map((id) => [id, textOf(id) ?? ''] as const).filter(([id, text]) => !isBlank(text, id)))

  const sourceOf = (id: string) => knowledge.sourcesOf(id)[0]
  const bySource = findRenames(textsOf(dropped, sourceOf), textsOf(added.keys(), sourceOf))
  // Git may have merged away every record of the old id. Its entry then tells, since a rename takes that along.
  const unknown = dropped.filter((id) => sourceOf(id) === undefined)
  const byEntry = findRenames(
    textsOf(unknown, (id) => ancestor.texts.get(id)),
    textsOf(added.keys(), (id) => added.get(id)),
  )
  const isWithinSection = ({ from, to }: Rename) => knowledge.sectionOf?.(from) === knowledge.sectionOf?.(to)
  const renames = [...bySource.filter(isWithinSection), ...unambiguous(byEntry.filter(isWithinSection))]
  return renames.filter(({ from }) => knowledge.isWork(from, other.texts.get(from)))
}
