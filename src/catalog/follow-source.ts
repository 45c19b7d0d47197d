import type { Catalog, CatalogFile } from '../model/catalog.ts'
import type { CodeMessage } from '../model/message.ts'
import { memoize, once } from '../text/collections.ts'
import { catalogOf } from './catalog.ts'
import type { Part } from './file-pattern.ts'
import { newIdPlacer } from './place-new-ids.ts'

type Files = Catalog['files']

export interface Layout {
  parts: readonly [Part, ...Part[]]
  /** For each locale, its file of each part. */
  filesByLocale: readonly Files[]
  /** The source's file of each part. Empty unless the source is split into the same files as the locales. */
  sourceFiles: readonly (CatalogFile | undefined)[]
  /** The ids of the messages in use. */
  ids: ReadonlySet<string>
  code: ReadonlyMap<string, CodeMessage>
  sourceTextOf(id: string): string | undefined
}

/** Makes the catalogs of the locales, so that each has an id in the counterparts of the source's files that have it. */
export function catalogMaker(layout: Layout) {
  const { sourceFiles, ids, sourceTextOf } = layout
  const chooser = once(() => partChooser(layout))
  const placerFor = (files: Files) => (id: string) => files[chooser()(id)] ?? files[0]

  function following(files: Files, source: Catalog | undefined): Catalog {
    const counterparts = new Map(sourceFiles.map((file, index) => [file, files[index]]))
    const counterpartsOf = (inSource: readonly CatalogFile[] = []) =>
      inSource.flatMap((file) => counterparts.get(file) ?? [])
    return catalogOf(files, {
      homesOf: (id) => (source?.texts.has(id) || ids.has(id) ? counterpartsOf(source?.homesOf(id)) : []),
      strangersTo: (id) => counterpartsOf(source?.rivals.get(id)),
      sourceTextOf,
      placeNew: placerFor(files),
    })
  }
  return { following, leading: (files: Files) => catalogOf(files, { placeNew: placerFor(files) }) }
}

/** Gives the index of the part for an id: that in which some locale has it, or else that of its neighbours. */
function partChooser({ parts, filesByLocale, sourceFiles, code }: Layout): (id: string) => number {
  const all = parts.map(({ namespace }, index) => {
    const versions = [sourceFiles[index], ...filesByLocale.map((files) => files[index])].flatMap((file) => file ?? [])
    const model = versions.find(({ texts }) => texts.size > 0) ?? versions[0]
    return { index, versions, namespace, path: model?.path ?? '', texts: model?.texts ?? new Map<string, string>() }
  })
  // A file that only translations have may be left over from an earlier layout, and gets no new id.
  const current = all.filter(({ index, namespace }) => sourceFiles[index]?.bytes || namespace)
  const [first, ...others] = current.length > 0 ? current : all
  const placeNew = first && newIdPlacer([first, ...others], code)
  return memoize((id: string) => {
    const having = all.find(({ versions }) => versions.some(({ texts }) => texts.has(id)))
    return (having ?? placeNew?.(id))?.index ?? 0
  })
}
