import { keyLines } from '../../json/scan.ts'
import type { CatalogEdits, CatalogFile, DuplicateKey, EditedFile, FixedPart, StoredFile } from '../../model/catalog.ts'
import type { Description, Texts } from '../../model/message.ts'
import { isRecord, own } from '../../text/json.ts'
import type { CatalogFormat, ParseContext } from '../format.ts'
import { fixedPartsOf } from '../keys/fixed-parts.ts'
import { partsOf } from '../keys/index-tree.ts'
import { KeyedFile, siblingsNest } from '../keys/keyed-file.ts'
import { editEntries } from './edit-entries.ts'
import { readJsonTree } from './json-tree.ts'
import { type Evidence, isTreeOfKeys } from './nested-ids.ts'
import type { JsonEntries } from './read-entries.ts'
import { readEntries, textFieldOf } from './read-entries.ts'
import type { Shape } from './shapes.ts'
import { shapeFor } from './shapes.ts'

/** One JSON object. It has a key for each id, or is nested. */
export const jsonFormat: CatalogFormat = {
  parse: (file, context) => parseJsonCatalog(file, context),
}

function parseJsonCatalog(file: StoredFile, context: ParseContext, versionOf?: Evidence['versionOf']): CatalogFile {
  const json = readEntries(file.bytes, file.path, context)
  if (!context.hasSections && !isTreeOfKeys(json, { ...context, versionOf }))
    return new JsonCatalogFile(file, context, json, versionOf)
  return asTree(file, context, json, versionOf ? undefined : context.ids)
}

/** `liveIds` are those that must lead to a text. Today's ids say nothing about another version of the file. */
function asTree(file: StoredFile, context: ParseContext, json: JsonEntries, liveIds?: ReadonlySet<string>): KeyedFile {
  const document = readJsonTree(json, file.path, liveIds)
  return new KeyedFile(file, document, (version) => parseJsonCatalog(version, context, 'tree'), context, liveIds)
}

/** A flat file. An entry is a string, or an object in one of the shapes of `shapes.ts`. */
class JsonCatalogFile implements CatalogFile {
  readonly path: string
  readonly realPath: string
  readonly bytes: Buffer | undefined
  readonly texts: Texts
  readonly duplicates: readonly DuplicateKey[]
  readonly #context: ParseContext
  readonly #json: JsonEntries
  readonly #kind: Evidence['versionOf']
  #lines: ((id: string) => number | undefined) | undefined

  constructor(
    { path, realPath, bytes }: StoredFile,
    context: ParseContext,
    json: JsonEntries,
    versionOf: Evidence['versionOf'],
  ) {
    this.path = path
    this.realPath = realPath
    this.bytes = bytes
    this.#context = context
    this.#json = json
    this.#kind = json.hasObjects ? 'objects' : (versionOf ?? 'strings')
    this.texts = this.#json.texts
    this.duplicates = this.#json.duplicates
  }

  lineOf(id: string): number | undefined {
    this.#lines ??= keyLines(this.#json.decoded.text)
    return this.#lines(id)
  }

  descriptionOf(id: string): Description | undefined {
    const field = this.#json.shape?.descriptionField
    const entry = field && own(this.#json.values(), id)
    return field && isRecord(entry) ? (entry[field] as Description | undefined) : undefined
  }

  fieldsOf(id: string): Record<string, unknown> {
    const entry = own(this.#json.values(), id)
    if (!isRecord(entry)) return {}
    const textField = textFieldOf(entry, this.#json.shape)
    return Object.fromEntries(Object.entries(entry).filter(([field]) => field !== textField))
  }

  canEdit(): boolean {
    return true
  }

  fixedParts(): FixedPart[] {
    if (this.#json.headers.length === 0) return []
    const parts = fixedPartsOf(readJsonTree(this.#json, this.path).root)
    return parts.filter(({ key }) => this.#json.headers.includes(key))
  }

  isLoadableAsIs(siblings: readonly CatalogFile[] = []): boolean {
    return !this.#shapeBeside(siblings).textField && !this.#followsNested(siblings)
  }

  edit(edits: CatalogEdits, siblings: readonly CatalogFile[] = []): EditedFile {
    if (this.#followsNested(siblings)) return asTree(this, this.#context, this.#json).edit(edits, siblings)
    return editEntries(this.#json, this.bytes, edits, this.#shapeBeside(siblings))
  }

  withBytes(bytes: Buffer | undefined): CatalogFile {
    return parseJsonCatalog({ path: this.path, realPath: this.realPath, bytes }, this.#context, this.#kind)
  }

  /** A file in which no id has a dot does not show whether it is flat, and so does as the files beside it do. */
  #followsNested(siblings: readonly CatalogFile[]): boolean {
    const { entryFormat = 'simple' } = this.#context
    if (this.#json.hasObjects || (this.texts.size === 0 && entryFormat !== 'simple')) return false
    return siblingsNest(this, siblings) && ![...this.texts.keys()].some((id) => partsOf(id).length > 1)
  }

  #shapeBeside(siblings: readonly CatalogFile[]): Shape {
    const shapes = siblings.flatMap((sibling) =>
      sibling instanceof JsonCatalogFile ? (sibling.#json.shape ?? []) : [],
    )
    return shapeFor(this.#json.shape, this.#context.entryFormat, shapes)
  }
}
