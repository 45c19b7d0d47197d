import { extname } from 'node:path'
import type {
  CatalogEdits,
  CatalogFile,
  DuplicateKey,
  EditedFile,
  EntryEdit,
  FixedPart,
  IdChanges,
  StoredFile,
} from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import type { Description, Texts } from '../../model/message.ts'
import { Lines } from '../../text/lines.ts'
import { quote } from '../../text/words.ts'
import { type CatalogFormat, isOrWasInUse, type ParseContext } from '../format.ts'
import { TEXT_FIELDS } from '../json/shapes.ts'
import { fixedPartsOf } from './fixed-parts.ts'
import { duplicatesIn, indexTree, partsOf, startsOf, type TreeIndex } from './index-tree.ts'
import { asField, withObjectsAsTexts, withTextsAsObjects } from './object-entries.ts'
import { isLeftAlone, planPatch } from './plan-patch.ts'
import { refuseDamage } from './refuse-damage.ts'
import type { Container, ContainerPatch, KeyDocument, Member, TextMember } from './tree.ts'

/** The format of a syntax that `read` turns into a tree of keys. */
export function keyedFormat(read: (file: StoredFile, context: ParseContext) => KeyDocument): CatalogFormat {
  function parse(file: StoredFile, context: ParseContext, liveIds?: ReadonlySet<string>): KeyedFile {
    const document = read(file, context)
    const parsed = new KeyedFile(file, document, (version) => parse(version, context), context, liveIds)
    const realPaths = [...(context.inherited?.values() ?? [])].flat().map(({ realPath }) => realPath)
    if (realPaths.length > 0) parsed.inherited = { realPaths, isOverridden: (id) => parsed.hasOwnKeyFor(id) }
    return parsed
  }
  return { parse: (file, context) => parse(file, context, context.ids) }
}

/** A text that cannot be removed is no entry once its id is gone, or every run would set out to prune it. */
function hideUnusedFixedTexts({ members }: Container, prefix: string, context: ParseContext): void {
  for (const [index, member] of members.entries()) {
    const { key, start, isFallback } = member
    // It is for the file that a fallback comes from to follow a rename.
    const known = isFallback ? { ids: context.ids } : context
    if (member.kind === 'container') hideUnusedFixedTexts(member.container, `${prefix}${key}.`, known)
    else if (member.kind === 'text' && member.isFixed && !isOrWasInUse(prefix + key, known)) {
      members[index] = { kind: 'other', key, start, isFallback, content: member.text }
    }
  }
}

/** A file whose ids are paths in a tree of keys. All that it leaves to its syntax is in `KeyDocument`. */
export class KeyedFile implements CatalogFile {
  readonly path: string
  readonly realPath: string
  readonly bytes: Buffer | undefined
  readonly texts: Texts
  readonly duplicates: readonly DuplicateKey[]
  readonly document: KeyDocument
  section?: CatalogFile['section']
  inherited?: CatalogFile['inherited']
  /** The document's, with an entry that is an object as one text. */
  readonly #root: Container
  readonly #index: TreeIndex
  readonly #lines: Lines
  readonly #parseVersion: (file: StoredFile) => CatalogFile

  constructor(
    { path, realPath, bytes }: StoredFile,
    document: KeyDocument,
    parseVersion: (file: StoredFile) => CatalogFile,
    context: ParseContext,
    liveIds?: ReadonlySet<string>,
  ) {
    this.path = path
    this.realPath = realPath
    this.bytes = bytes
    this.document = document
    this.#parseVersion = parseVersion
    this.#root = withObjectsAsTexts(document.root, context)
    if (context.ids && !context.isSource) hideUnusedFixedTexts(this.#root, '', context)
    this.#index = indexTree(this.#root)
    this.#lines = new Lines(document.text)
    this.texts = this.#index.texts
    this.duplicates = duplicatesIn(this.#index, (offset) => this.#lines.lineAt(offset))
    if (liveIds) this.#refuseObjectsAsEntries(liveIds)
  }

  /** Undefined if no id has a dot. */
  get nests(): boolean | undefined {
    return this.#index.nests
  }

  lineOf(id: string): number | undefined {
    const member = this.#entry(id) ?? this.#index.repeated.get(id)?.at(-1)
    return member && this.#lines.lineAt(member.start)
  }

  descriptionOf(id: string): string | undefined {
    return this.#entry(id)?.description
  }

  fieldsOf(id: string): Record<string, unknown> {
    return this.#entry(id)?.fields ?? {}
  }

  canEdit(id: string): boolean {
    const entry = this.#entry(id)
    if (entry) return !entry.isFixed || !!entry.isFallback
    return !isLeftAlone(id, { index: this.#index, canNest: this.document.canNest })
  }

  /** Whether the file itself has this id, or a container on the way to it. Either hides what a spread brings in. */
  hasOwnKeyFor(id: string): boolean {
    const members = [this.#entry(id), ...startsOf(id).map((start) => this.#index.containers.get(start)?.member)]
    return members.some((member) => member && !member.isFixed)
  }

  fixedParts(): FixedPart[] {
    return fixedPartsOf(this.#root)
  }

  isLoadableAsIs(): boolean {
    return extname(this.path) === '.json' && !this.section && this.#index.containers.size === 0 && !this.#hasObjects
  }

  edit(edits: CatalogEdits, siblings: readonly CatalogFile[] = []): EditedFile {
    const { document, bytes } = this
    const wanted = new Map(edits)
    const { patch, ...ids } = this.plan(wanted, siblings)
    if (bytes && patch.changes.size === 0 && document.text.trim() !== '') return { ...ids, bytes }
    const models = siblings.flatMap((file) => (file instanceof KeyedFile && file !== this ? [file.document] : []))
    const written = document.write(patch, models)
    const edited = { ...ids, bytes: bytes?.equals(written) ? bytes : written }
    if (!document.isSimple) refuseDamage(this, wanted, edited)
    return edited
  }

  /** What `edit` would change, by key. */
  plan(
    edits: ReadonlyMap<string, EntryEdit | null>,
    siblings: readonly CatalogFile[],
  ): IdChanges & { patch: ContainerPatch } {
    const { document } = this
    const nests = edits.size > 0 && document.canNest && (this.nests ?? siblingsNest(this, siblings))
    const keyIsTaken = (id: string, container: Member) =>
      new UserError(
        `${quote(id)} is the id of a message, but its key holds other keys that cannot be moved.`,
        'Give the message another id, or move those keys elsewhere.',
        this.#where(container),
      )
    const needsDescription = (member: TextMember, wanted: Description) =>
      member.isObject ? member.description !== asField(wanted) : !!document.needsDescription?.(member, wanted)
    const input = {
      root: this.#root,
      canNest: document.canNest,
      index: this.#index,
      nests,
      keyIsTaken,
      needsDescription,
    }
    const planned = planPatch(input, edits)
    const addsObjects = document.canNest && planned.added.length > 0 && this.#addsObjects(siblings)
    if (!addsObjects && !this.#hasObjects) return planned
    return { ...planned, patch: withTextsAsObjects(this.#root, planned.patch, addsObjects) }
  }

  withBytes(bytes: Buffer | undefined): CatalogFile {
    return this.#parseVersion({ path: this.path, realPath: this.realPath, bytes })
  }

  get #hasObjects(): boolean {
    return this.#root !== this.document.root
  }

  /** A new entry is written like most of the file's, or of the first file of its kind that has any. */
  #addsObjects(siblings: readonly CatalogFile[]): boolean {
    const isAlike = (file: CatalogFile) => file instanceof KeyedFile && extname(file.path) === extname(this.path)
    const model = [this, ...siblings].find((file) => isAlike(file) && file.texts.size > 0)
    if (!(model instanceof KeyedFile) || !model.#hasObjects) return false
    return 2 * [...model.texts.keys()].filter((id) => model.#entry(id)?.isObject).length >= model.texts.size
  }

  #entry(id: string) {
    return this.#index.entries.get(id)?.at(-1)?.member
  }

  #where({ start }: Member) {
    return { file: this.path, line: this.#lines.lineAt(start) }
  }

  /** Read as keys, `{ a: { message: 'A' } }` has no id `a`, and an update would replace every such translation. */
  #refuseObjectsAsEntries(ids: ReadonlySet<string>): void {
    const { containers, entries } = this.#index
    const described = [...containers.keys()].filter((id) => entries.has(`${id}.defaultMessage`))
    // Where the catalog says which ids there are, only FormatJS's own field gives such a file away.
    const isOfFormatJs = 3 * described.length >= entries.size
    const isEntry = (id: string) =>
      ids.has(id) ? TEXT_FIELDS.some((field) => entries.has(`${id}.${field}`)) : isOfFormatJs && id === described[0]
    const objects = [...containers].filter(([id]) => isEntry(id))
    const [first] = objects
    if (!first) return
    const nested = [...entries].filter(([id, [place]]) => ids.has(id) && place?.parents.length)
    if (nested.length >= objects.length) return
    throw new UserError(
      `${quote(first[0])} holds an object with fields. Except in a flat JSON file, those can only be defaultMessage and description.`,
      'Give each id its text alone, or an object with no other fields than those.',
      this.#where(first[1].member),
    )
  }
}

/** Whether most of the files that show it are nested. Files with another extension have no say if there are others. */
export function siblingsNest(file: CatalogFile, siblings: readonly CatalogFile[]): boolean {
  if (!siblings.some((sibling) => sibling instanceof KeyedFile && sibling.nests)) return false
  const showing = siblings.filter((sibling) => nestsIn(sibling) !== undefined)
  const alike = showing.filter(({ path }) => extname(path) === extname(file.path))
  const voters = alike.length > 0 ? alike : showing
  return 2 * voters.filter(nestsIn).length >= voters.length
}

function nestsIn(file: CatalogFile): boolean | undefined {
  if (file instanceof KeyedFile) return file.nests
  for (const id of file.texts.keys()) if (partsOf(id).length > 1) return false
  return undefined
}
