import { displayPath, type FileTree, isInside } from '../../files/file-tree.ts'
import { pathMatcher } from '../../files/glob.ts'
import type { ShareWork } from '../../files/share-work.ts'
import { GENERATED_MARK } from '../../model/generated-mark.ts'
import { LIMITS } from '../../model/limits.ts'
import type { Mention } from '../../model/message.ts'
import { readerOf } from '../../script/import-paths.ts'
import { importLoader } from '../../script/imports.ts'
import type { Project } from '../../settings/project.ts'
import { groupBy } from '../../text/collections.ts'
import type { ProjectMessages } from '../extract-project.ts'
import type { FoundMessage } from '../finder.ts'
import { catalogCopyTest, isExtractorOutput } from './catalog-copies.ts'
import { SCRIPT, type SignOnLine, signReader } from './file-signs.ts'
import { firstUnbounded, matchSigns, type PlacedSign } from './match-signs.ts'
import { mentionFilter } from './may-mention.ts'
import { type FindIgnored, filesBelow, repositoryRoot, sourceFolders, textOf } from './other-files.ts'
import type { Sought } from './sign.ts'

export interface Search {
  tree: FileTree
  /** The settings that the projects of the group share. */
  project: Project
  extractions: readonly ProjectMessages[]
  sought: Sought
  /** The real paths of the catalogs and extracted files, in which an id stands without being used. */
  storedPaths: ReadonlySet<string>
  /** The project's locales and all of its ids, by which other copies of its catalogs are known. */
  locales: readonly string[]
  allIds: ReadonlySet<string>
  findIgnored?: FindIgnored
  share: ShareWork
}

/** Looks for a mention of each sought id. docs/pruning.md says what counts as one. */
export async function findMentions(search: Search): Promise<Map<string, Mention>> {
  const { tree, extractions, sought } = search
  const read = signReader(sought, importLoader(readerOf(tree)))
  const mayMention = mentionFilter(sought)

  // 1. The code that is scanned, and the other files beside it.
  const signs = extractions.flatMap((extraction) => inScannedFiles(search, extraction, mayMention))
  const searched = new Set(extractions.flatMap(({ sources }) => sources))
  let isWhole = true
  for (const { project } of extractions) {
    const found = await inOtherFiles(search, project, await sourceFolders(tree, project), searched, (text, path) => {
      const isWorthReading = !SCRIPT.test(path) || text.includes('Message') || mayMention(text)
      return isWorthReading ? read.inUnscanned(text, path, project) : []
    })
    isWhole &&= found !== undefined
    for (const sign of found ?? []) signs.push(sign)
  }
  const mentions = matchSigns(signs, sought)

  // 2. If the code takes an id from anywhere, the rest of the repository.
  const { project } = search
  const unbounded = firstUnbounded(signs)
  if (unbounded && mentions.size < sought.ids.size) {
    const found = await inOtherFiles(search, project, [repositoryRoot(tree, project.root)], searched, (text, path) =>
      isExtractorOutput(path, text) ? [] : read.inData(text, path),
    )
    isWhole &&= found !== undefined && !(await tree.isSparse?.())
    for (const { text, file, line } of found ?? []) {
      if (!mentions.has(text)) mentions.set(text, { kind: 'elsewhere', text, file, line })
    }
  }

  const unboundedAt = unbounded && { file: unbounded.file, line: unbounded.line }
  const place = unboundedAt ?? { file: displayPath(tree, project['lang-dir']), line: 1 }
  for (const id of isWhole ? [] : sought.ids) {
    if (!mentions.has(id)) mentions.set(id, { kind: 'unsearched', text: id, ...place })
  }
  return new Map([...mentions].map(([id, mention]) => [id, { ...mention, unboundedAt }]))
}

function inScannedFiles(
  { tree, sought, storedPaths, share }: Search,
  { project, sources, messages, problems }: ProjectMessages,
  mayMention: (text: string) => boolean,
): PlacedSign[] {
  const messagesIn = groupBy(messages, ({ file }) => file)
  const withProblems = new Set(problems.map(({ file }) => file))
  const signsIn = share(['signs', project, sought, withProblems, storedPaths], tree, (importTree) => {
    const read = signReader(sought, importLoader(readerOf(importTree)))
    return (path) => {
      const text = textOf(tree, path) ?? ''
      if (!withProblems.has(displayPath(tree, path)) && !mayMention(text)) return []
      // Another project's list of message ids is no use of them.
      if (text.startsWith(GENERATED_MARK) || storedPaths.has(tree.realPath(path))) return []
      return read.inCode(text, path, project)
    }
  })
  return sources.flatMap((path) => {
    const file = displayPath(tree, path)
    const isExtracted = covering(messagesIn.get(file))
    return signsIn(path)
      .filter((sign) => sign.kind !== 'text' || !isExtracted(sign))
      .map((sign) => ({ ...sign, file, isScanned: true }))
  })
}

/** Whether a default message lies within one of these messages, and so is the text of another id. */
function covering(messages: readonly FoundMessage[] = []): (sign: SignOnLine) => boolean {
  return ({ offset, text }) =>
    messages.some(({ start, end, defaultMessage }) =>
      offset === undefined ? defaultMessage === text : start <= offset && offset < end,
    )
}

/** The signs in the files below `roots` that have not been searched yet, or undefined if those are beyond the limits. */
async function inOtherFiles(
  { tree, storedPaths, locales, allIds, findIgnored }: Search,
  project: Project,
  roots: readonly string[],
  searched: Set<string>,
  signsIn: (text: string, path: string) => SignOnLine[],
): Promise<PlacedSign[] | undefined> {
  const isIgnoredBySetting = await pathMatcher(project.ignore)
  const compileDir = project['compile-dir']
  const isSkipped = (path: string) =>
    searched.has(path) || isIgnoredBySetting(path) || (compileDir !== undefined && isInside(compileDir, path))
  const paths = await filesBelow(tree, roots, isSkipped, findIgnored)
  if (!paths) return undefined

  const isCatalogCopy = catalogCopyTest(locales, allIds)
  const found = new Map<string, PlacedSign[]>()
  let characters = 0
  for (const path of paths) {
    searched.add(path)
    const text = textOf(tree, path) ?? ''
    characters += text.length
    if (characters > LIMITS.searchedBytes) return undefined
    const file = displayPath(tree, path)
    if (text === '' || storedPaths.has(tree.realPath(path)) || isCatalogCopy(file, text)) continue
    const signs = signsIn(text, path).map((sign) => ({ ...sign, file, isScanned: false }))
    if (signs.length > 0) found.set(path, signs)
  }
  // Git is slow to answer for many files, so it is asked only about those that would count.
  const ignored = found.size > 0 ? await findIgnored?.([...found.keys()]) : undefined
  return [...found].flatMap(([path, signs]) => (ignored?.has(path) ? [] : signs))
}
