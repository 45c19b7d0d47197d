import type { FileTree } from '../../files/file-tree.ts'
import { overlayTree } from '../../files/overlay-tree.ts'
import type { Commit } from '../../git/objects.ts'
import type { Checkout } from '../../git/tree-at.ts'
import { treeAt, treeSwitchedTo } from '../../git/tree-at.ts'
import { idInSection, splitSectionId } from '../../model/catalog.ts'
import type { ManagedFile } from '../../model/changes.ts'
import type { Texts } from '../../model/message.ts'
import { isBlank, stateOf } from '../../plan/entry-state.ts'
import type { SyncResult } from '../../sync/result.ts'
import { sync } from '../../sync/sync.ts'
import type { Context } from '../context.ts'

/** A file that holds messages, up to date with the code of the tree it was found in. */
export interface MessageFile extends ManagedFile {
  /** A translation platform owns it. */
  isReadOnly: boolean
  /** The real paths of the other files of its locale. */
  otherFiles: readonly string[]
  /** The source text of each message that the code has. */
  sources: Texts
  /** Whether an entry is someone's work, as opposed to a blank or a copy that g11n-sync would write again. */
  isTranslation(id: string, text: string | undefined): boolean
  /** The same, except that any text of the source locale counts: it may be the only place where a message has one. */
  isWritten(id: string, text: string | undefined): boolean
}

/** A catalog that is not on the disk as HEAD has it. */
export interface WorkspaceEdit {
  file: MessageFile
  committed: Buffer | undefined
  onDisk: Buffer | undefined
}

/** The checkout, with what earlier steps of the job did to it. */
export interface Workspace extends Pick<Context, 'projectsIn'> {
  checkout: Checkout
  head: Commit
  edits: WorkspaceEdit[]
}

/** Nothing is pruned, since that is for the run that counts to decide. */
function syncWithoutPruning({ projectsIn }: Pick<Context, 'projectsIn'>, tree: FileTree): Promise<SyncResult> {
  const projects = projectsIn(tree).map((project) => ({ ...project, prune: 'never' as const, throws: false }))
  return sync({ projects, tree })
}

/** A commit, without what earlier steps did to its catalogs but with the sources that those steps made. */
export async function syncCommit(workspace: Workspace, commit: Commit): Promise<SyncResult> {
  const { checkout, head, edits } = workspace
  const committed = await treeAt(checkout, commit.id)
  // A source catalog that a step makes is one of those sources.
  const undoable = edits.filter(({ file }) => !file.isAuthored || committed.kind(file.realPath))
  const undone = new Map(undoable.map(({ file }) => [file.realPath, committed.read(file.realPath) ?? null]))
  return syncWithoutPruning(workspace, overlayTree(await treeSwitchedTo(checkout, head.id, commit.id), undone))
}

/** The catalogs of a tree, by real path. */
export const findMessageFiles = async (context: Pick<Context, 'projectsIn'>, tree: FileTree) =>
  messageFilesOf(await syncWithoutPruning(context, tree))

export const messageFilesAt = async (workspace: Workspace, commit: Commit) =>
  messageFilesOf(await syncCommit(workspace, commit))

function messageFilesOf(result: SyncResult): Map<string, MessageFile> {
  const files = result.managed.filter(({ role }) => role !== 'generated')
  return new Map(files.map((file) => [file.realPath, describe(file, result)]))
}

function describe(file: ManagedFile, result: SyncResult): MessageFile {
  const sections = result.groups
    .flatMap(({ locales }) => locales)
    .filter(({ catalog }) => file.parsed && catalog.files[0].section?.whole === file.parsed)
    .map(({ name, catalog }) => [name, describeCatalogFile({ ...file, parsed: catalog.files[0] }, result)] as const)
  return sections.length > 0 ? describeWhole(file, new Map(sections)) : describeCatalogFile(file, result)
}

/** A file that holds every locale answers for each id as that locale's section does. */
function describeWhole(file: ManagedFile, sections: ReadonlyMap<string, MessageFile>): MessageFile {
  const asking = (question: 'isTranslation' | 'isWritten') => (wholeId: string, text: string | undefined) => {
    const { locale, id } = splitSectionId(wholeId)
    return sections.get(locale)?.[question](id, text) ?? false
  }
  // The texts have the locale before them too, so that no rename is found from one locale to another.
  const sources = [...sections].flatMap(([locale, section]) =>
    [...section.sources].map(([id, text]) => [idInSection(locale, id), idInSection(locale, text)] as const),
  )
  return {
    ...file,
    isReadOnly: false,
    otherFiles: [],
    sources: new Map(sources),
    isTranslation: asking('isTranslation'),
    isWritten: asking('isWritten'),
  }
}

function describeCatalogFile(file: ManagedFile, { groups, kept }: SyncResult): MessageFile {
  const isInSource = (text: string | undefined) => file.isAuthored === true && text !== undefined
  for (const { project, messages, locales } of groups) {
    const locale = locales.find(({ catalog }) => catalog.files.some((one) => one === file.parsed))
    if (!locale) continue
    const sources = new Map([...messages].flatMap(([id, { text }]) => (text ? [[id, text] as const] : [])))
    for (const id of kept) sources.delete(id)
    const isTranslation = (id: string, text: string | undefined) =>
      stateOf(text, id, messages.get(id)?.text) === 'translated'
    return {
      ...file,
      sources,
      otherFiles: locale.catalog.files.flatMap(({ realPath }) => (realPath === file.realPath ? [] : [realPath])),
      isReadOnly: project.translations === 'read-only' && !locale.isSource,
      isTranslation,
      isWritten: (id, text) => isInSource(text) || (locale.isSource ? !isBlank(text, id) : isTranslation(id, text)),
    }
  }
  return {
    ...file,
    isReadOnly: false,
    otherFiles: [],
    sources: new Map(),
    isTranslation: () => false,
    isWritten: (_, text) => isInSource(text),
  }
}
