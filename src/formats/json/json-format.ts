import { keyLines } from '../../json/scan.ts'
import type { CatalogEdits, CatalogFile, DuplicateKey, EditedFile, StoredFile } from '../../model/catalog.ts'
import type { Description, Texts } from '../../model/message.ts'
import { isRecord, own } from '../../text/json.ts'
import type { CatalogFormat, ParseContext } from '../format.ts'
import { editEntries } from './edit-entries.ts'
import { refuseNestedIds } from './nested-ids.ts'
import type { JsonEntries } from './read-entries.ts'
import { readEntries, textFieldOf } from './read-entries.ts'
import type { Shape } from './shapes.ts'
import { shapeFor } from './shapes.ts'

/** One JSON object with a key for each id. An entry is a string, or an object in one of the shapes of `shapes.ts`. */
export const jsonFormat: CatalogFormat = {
  parse: (file, context) => new JsonCatalogFile(file, context),
}

class JsonCatalogFile implements CatalogFile {
  readonly path: string
  readonly realPath: string
  readonly bytes: Buffer | undefined
  readonly texts: Texts
  readonly duplicates: readonly DuplicateKey[]
  readonly #context: ParseContext
  readonly #json: JsonEntries
  #lines: ((id: string) => number | undefined) | undefined

  constructor({ path, realPath, bytes }: StoredFile, context: ParseContext) {
    this.path = path
    this.realPath = realPath
    this.bytes = bytes
    this.#context = context
    this.#json = readEntries(bytes, path)
    this.texts = this.#json.texts
    this.duplicates = this.#json.duplicates
    if (context.ids) refuseNestedIds(this.#json, context.ids, path)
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

  isLoadableAsIs(siblings: readonly CatalogFile[] = []): boolean {
    return !this.#shapeBeside(siblings).textField
  }

  edit(edits: CatalogEdits, siblings: readonly CatalogFile[] = []): EditedFile {
    return editEntries(this.#json, this.bytes, edits, this.#shapeBeside(siblings))
  }

  withBytes(bytes: Buffer | undefined): CatalogFile {
    // Another version belongs to other code, so today's ids say nothing about it.
    const context = { ...this.#context, ids: undefined }
    return new JsonCatalogFile({ path: this.path, realPath: this.realPath, bytes }, context)
  }

  #shapeBeside(siblings: readonly CatalogFile[]): Shape {
    const shapes = siblings.flatMap((sibling) =>
      sibling instanceof JsonCatalogFile ? (sibling.#json.shape ?? []) : [],
    )
    return shapeFor(this.#json.shape, this.#context.entryFormat, shapes)
  }
}
