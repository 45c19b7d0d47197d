import type { Conflict } from '../../catalog/conflicted-file.ts'
import type { Catalog, CatalogFile, EntryEdit } from '../../model/catalog.ts'
import { append } from '../../text/collections.ts'
import { unambiguous } from '../renames.ts'
import type { ConflictInput, Knowledge } from './knowledge.ts'
import type { Rivals } from './merge-versions.ts'
import { renamesAgainst } from './renames-against.ts'

/** A file whose conflict has been resolved within the file. */
export interface Settled {
  /** As the catalog has it. */
  file: CatalogFile
  conflict: Conflict
  merged: CatalogFile
  rivals: Rivals[]
}

/**
 * One branch edits a translation, and the other takes its message to another file of the catalog, perhaps under another
 * id. The edit replaces the text that was taken along. Gives the content of each file that is settled or edited.
 */
export function followIntoOtherFiles(
  settled: readonly Settled[],
  newIds: ConflictInput['newIds'],
  catalog: Catalog,
  knowledge: Knowledge,
) {
  const versions = new Map(settled.map(({ file, merged }) => [file, merged]))
  const textsOf = (file: CatalogFile) => (versions.get(file) ?? file).texts
  const edits = new Map<CatalogFile, [string, EntryEdit | null][]>(settled.map(({ file }) => [file, []]))
  const rivals = new Map<CatalogFile, Rivals[]>()

  function follow({ file, conflict, merged }: Settled, side: CatalogFile, other: CatalogFile, target: CatalogFile) {
    const { ancestor } = conflict
    const added = new Map([...textsOf(target)].filter(([id]) => newIds.get(target)?.has(id)))
    const moves = [...added.keys()].filter((id) => ancestor.texts.has(id) && !side.texts.has(id))
    const renames = unambiguous(renamesAgainst({ ancestor, side, other }, added, knowledge))
    for (const { from, to } of [...moves.map((id) => ({ from: id, to: id })), ...renames]) {
      const edited = merged.texts.get(from)
      const there = added.get(to) ?? ''
      if (edited === undefined || edited === ancestor.texts.get(from) || !knowledge.isWork(from, edited)) continue
      if (there === edited || there === ancestor.texts.get(from) || !knowledge.isWork(to, there)) {
        append(edits, file, [from, null])
        append(edits, target, [to, { text: edited }])
      } else {
        const [onBase, onBranch] = side === conflict.ours ? [there, edited] : [edited, there]
        append(rivals, file, { id: to, formerId: from === to ? undefined : from, onBase, onBranch })
      }
    }
  }

  for (const one of settled) {
    const { ours, theirs } = one.conflict
    for (const target of catalog.files.filter((file) => file !== one.file && newIds.get(file)?.size)) {
      follow(one, ours, theirs, target)
      follow(one, theirs, ours, target)
    }
  }
  const contents = new Map([...edits].map(([file, own]) => [file, (versions.get(file) ?? file).edit(own).bytes]))
  return { contents, rivals }
}
