import type { CatalogEdits, CatalogFile, DuplicateKey, EditedFile, EntryEdit, FixedPart } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { Description, Texts } from '../model/message.ts'
import { quote } from '../text/words.ts'

/** What is left of an id in the file of its namespace. Undefined if the id belongs elsewhere. */
export const keyIn = (namespace: string, id: string): string | undefined =>
  id.startsWith(`${namespace}.`) ? id.slice(namespace.length + 1) : undefined

/** The namespace that an id asks for. Undefined unless its first part is safe as the name of a file. */
export const namespaceOf = (id: string): string | undefined => /^([\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*)\./u.exec(id)?.[1]

/** A file whose name gives the first part of its ids: `title` in `cart.json` is `cart.title`. */
export class NamespacedFile implements CatalogFile {
  readonly path: string
  readonly realPath: string
  readonly bytes: Buffer | undefined
  readonly texts: Texts
  readonly duplicates: readonly DuplicateKey[]
  readonly #file: CatalogFile
  readonly namespace: string

  constructor(file: CatalogFile, namespace: string) {
    this.path = file.path
    this.realPath = file.realPath
    this.bytes = file.bytes
    this.#file = file
    this.namespace = namespace
    this.texts = new Map([...file.texts].map(([key, text]) => [this.#idOf(key), text]))
    this.duplicates = file.duplicates.map(({ id, entries }) => ({ id: this.#idOf(id), entries }))
  }

  lineOf(id: string): number | undefined {
    const key = keyIn(this.namespace, id)
    return key === undefined ? undefined : this.#file.lineOf(key)
  }

  descriptionOf(id: string): Description | undefined {
    const key = keyIn(this.namespace, id)
    return key === undefined ? undefined : this.#file.descriptionOf(key)
  }

  fieldsOf(id: string): Readonly<Record<string, unknown>> {
    const key = keyIn(this.namespace, id)
    return key === undefined ? {} : this.#file.fieldsOf(key)
  }

  canEdit(id: string): boolean {
    const key = keyIn(this.namespace, id)
    // An id of another namespace is for `edit` to refuse.
    return key === undefined || this.#file.canEdit(key)
  }

  fixedParts(): FixedPart[] {
    return this.#file.fixedParts()
  }

  isLoadableAsIs(): boolean {
    return false
  }

  edit(edits: CatalogEdits, siblings: readonly CatalogFile[] = []): EditedFile {
    const byKey = new Map<string, EntryEdit | null>()
    for (const [id, edit] of edits) {
      const key = keyIn(this.namespace, id)
      if (key === undefined) throw this.#noNamespace(id)
      byKey.set(key, edit?.formerId ? { ...edit, formerId: keyIn(this.namespace, edit.formerId) } : edit)
    }
    const models = siblings.map((sibling) => (sibling instanceof NamespacedFile ? sibling.#file : sibling))
    const { bytes, added, removed, updated } = this.#file.edit(byKey, models)
    const asIds = (keys: string[]) => keys.map((key) => this.#idOf(key))
    return { bytes, added: asIds(added), removed: asIds(removed), updated: asIds(updated) }
  }

  withBytes(bytes: Buffer | undefined): CatalogFile {
    return new NamespacedFile(this.#file.withBytes(bytes), this.namespace)
  }

  #idOf(key: string): string {
    return `${this.namespace}.${key}`
  }

  #noNamespace(id: string): UserError {
    return new UserError(
      `No file can hold ${quote(id)}: with {namespace} in the pattern, an id starts with the name of its file and a dot.`,
      `Give the message an id such as ${quote(this.#idOf('name'))}. If the files have whole ids as their keys, write * in place of {namespace}.`,
      { file: this.path },
    )
  }
}
