import { refuseNestedIds } from '../catalog/nested-ids.ts'
import { readCatalogs } from '../catalog/read-catalogs.ts'
import { readLibraries } from '../catalog/read-libraries.ts'
import { takeCloserLook } from '../extract/closer-look.ts'
import { combineUses, preferring } from '../extract/combine.ts'
import { extractProject, type ProjectMessages } from '../extract/extract-project.ts'
import type { Message, SourceProblem } from '../extract/message.ts'
import type { FileTree } from '../files/file-tree.ts'
import { type Base, mirrorCatalogs, readBase } from '../plan/base.ts'
import { libraryMessages } from '../plan/libraries.ts'
import type { MergeInput } from '../plan/merge.ts'
import type { FilePlanInput } from '../plan/plan-files.ts'
import { findOrphans, isKeptBySetting } from '../plan/prune.ts'
import type { CatalogGroup } from '../settings/catalog-groups.ts'
import { append } from '../text/collections.ts'

/** Everything that is read for one folder of locale files. What follows from it needs no I/O. */
export interface GroupInput extends MergeInput, FilePlanInput {
  overridden: ReadonlyMap<string, Message[]>
  problems: SourceProblem[]
  unmatchedExtras: string[]
}

/** `libraryTree` has the extracted files that this run has planned so far. */
export async function readGroup(
  tree: FileTree,
  group: CatalogGroup,
  libraryTree: FileTree,
  onProgress?: (step: string) => void,
): Promise<GroupInput> {
  const project = group.shared
  const extractions: ProjectMessages[] = []
  for (const member of group.members) extractions.push(await extractProject(tree, member, onProgress))
  const combined = combineUses(extractions.flatMap(({ messages }) => messages))

  onProgress?.('Reading the locale files')
  const stored = readCatalogs(
    tree,
    group,
    [...combined.messages.values()].some(({ defaultMessage }) => !defaultMessage),
  )
  const [mirror] = stored.extractedFiles.length === 0 ? mirrorCatalogs(stored) : []
  const { messages: code, overridden } = mirror ? preferring(mirror.texts, combined) : combined
  const sourceLocale = stored.locales.find(({ isSource }) => isSource)?.name ?? project['source-locale']
  const base = readBase(stored, sourceLocale)
  const extras = await readLibraries(
    libraryTree,
    project.extra,
    stored.extractedFiles.map(({ realPath }) => realPath),
  )
  const libraries = libraryMessages(
    extras.files,
    stored.locales.map(({ name }) => name),
    sourceLocale,
  )
  const live = new Set([...code.keys(), ...libraries.keys()])
  const catalogs = [
    ...stored.locales.map(({ catalog }) => catalog),
    ...stored.sourceCatalogs.map(({ content }) => content),
  ]
  refuseNestedIds(catalogs, live)

  const orphans = findOrphans(stored, base, live)
  const endangered = orphans.filter((id) => !isKeptBySetting(project, id))
  if (endangered.length > 0) onProgress?.('Looking for other uses of the ids that are gone')
  const { mentions, damaged } =
    endangered.length > 0
      ? await takeCloserLook(tree, extractions, { ids: new Set(endangered), texts: idsBySourceText(endangered, base) })
      : { mentions: new Map(), damaged: [] }
  const problems = [...extractions.flatMap((extraction) => extraction.problems), ...damaged]

  return {
    project,
    code,
    overridden,
    libraries,
    stored,
    catalogs,
    base,
    orphans,
    mentions,
    problems,
    unmatchedExtras: extras.unmatched,
    complete: extras.unmatched.length === 0 && !problems.some(({ kind }) => kind === 'unreadable'),
    idsByProject: new Map(
      extractions.map(({ project: member, messages }) => [member, new Set(messages.map(({ id }) => id))]),
    ),
  }
}

function idsBySourceText(ids: readonly string[], base: Base): Map<string, string[]> {
  const texts = new Map<string, string[]>()
  for (const { id, source } of ids.flatMap((gone) => base.get(gone) ?? [])) if (source) append(texts, source, id)
  return texts
}
