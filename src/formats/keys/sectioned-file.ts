import {
  type CatalogEdits,
  type CatalogFile,
  type EditedFile,
  type EntryEdit,
  type FixedPart,
  type IdChanges,
  idInSection,
  type StoredFile,
  splitSectionId,
} from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import type { Texts } from '../../model/message.ts'
import { groupBy, memoize, once } from '../../text/collections.ts'
import { lineAt } from '../../text/lines.ts'
import { quote } from '../../text/words.ts'
import type { CatalogFormat, ParseContext } from '../format.ts'
import { membersByKey } from './draft.ts'
import { fixedPartsOf } from './fixed-parts.ts'
import { KeyedFile } from './keyed-file.ts'
import { refuseDamage } from './refuse-damage.ts'
import { type ContainerPatch, emptyPatch, type KeyDocument } from './tree.ts'

/**
 * One file that holds every locale, each in a section under its name. The locales read their sections. The file is
 * written and merged as a whole, in which each id has its locale before it.
 */
export class SectionedFile implements CatalogFile {
  readonly path: string
  readonly realPath: string
  readonly bytes: Buffer | undefined
  readonly duplicates = []
  /** The keys that may name a locale. */
  readonly names: readonly string[]
  readonly #format: CatalogFormat
  readonly #document: KeyDocument
  readonly #section = memoize((name: string) => this.sectionOf(name))
  readonly #texts = once(() => {
    const entriesOf = (name: string) =>
      [...this.#section(name).texts].map(([id, text]) => [idInSection(name, id), text] as const)
    return new Map(this.#readableNames().flatMap(entriesOf))
  })

  constructor({ path, realPath, bytes }: StoredFile, format: CatalogFormat) {
    this.path = path
    this.realPath = realPath
    this.bytes = bytes
    this.#format = format
    const file = format.parse({ path, realPath, bytes }, { hasSections: true })
    if (!(file instanceof KeyedFile) || !file.document.canNest) {
      throw new UserError(
        'A file of this format holds one locale, but locale-pattern ends in #{locale}.',
        'Give each locale a file of its own, as with {locale}.po.',
        { file: path },
      )
    }
    this.#document = file.document
    this.names = [...membersByKey(file.document.root).keys()].filter((key) => !key.startsWith('\0'))
  }

  get texts(): Texts {
    return this.#texts()
  }

  /** The catalog of one locale, which is empty if the file has no such key yet. */
  sectionOf(name: string, { ids }: ParseContext = {}): KeyedFile {
    const whole = this.#document
    const member = this.#memberAt(name)
    if (member && !this.#readableNames().includes(name)) {
      throw new UserError(
        `${quote(name)} holds no texts that can be edited in this file.`,
        'Write them as an object here, or leave the locale out of locales. If each locale has a file, name those in locale-pattern.',
        { file: this.path, line: lineAt(whole.text, member.start) },
      )
    }
    const document: KeyDocument = {
      text: whole.text,
      root: member?.kind === 'container' ? member.container : { members: [] },
      canNest: true,
      write: (patch) => this.#write(new Map([[name, patch]])),
    }
    const parseVersion = ({ bytes }: StoredFile) => this.withBytes(bytes).sectionOf(name)
    const file = new KeyedFile(this, document, parseVersion, {}, ids)
    file.section = { locale: name, whole: this }
    return file
  }

  lineOf(wholeId: string): number | undefined {
    const { locale, id } = splitSectionId(wholeId)
    return this.#section(locale).lineOf(id)
  }

  descriptionOf(wholeId: string): string | undefined {
    const { locale, id } = splitSectionId(wholeId)
    return this.#section(locale).descriptionOf(id)
  }

  fieldsOf(): Record<string, unknown> {
    return {}
  }

  canEdit(wholeId: string): boolean {
    const { locale, id } = splitSectionId(wholeId)
    return this.#section(locale).canEdit(id)
  }

  fixedParts(): FixedPart[] {
    return fixedPartsOf(this.#document.root)
  }

  isLoadableAsIs(): boolean {
    return false
  }

  edit(edits: CatalogEdits): EditedFile {
    const wanted = new Map(edits)
    const siblings = this.#readableNames().map(this.#section)
    const patches = new Map<string, ContainerPatch>()
    const ids: IdChanges = { added: [], removed: [], updated: [] }
    for (const [name, own] of groupBy(wanted, ([id]) => splitSectionId(id).locale)) {
      const { patch, ...changed } = this.#section(name).plan(new Map(own.map(withinSection)), siblings)
      if (patch.changes.size > 0) patches.set(name, patch)
      for (const kind of ['added', 'removed', 'updated'] as const) {
        ids[kind] = ids[kind].concat(changed[kind].map((id) => idInSection(name, id))).sort()
      }
    }
    if (this.bytes && patches.size === 0) return { ...ids, bytes: this.bytes }
    const edited = { ...ids, bytes: this.#write(patches) }
    refuseDamage(this, wanted, edited)
    return edited
  }

  withBytes(bytes: Buffer | undefined): SectionedFile {
    return new SectionedFile({ path: this.path, realPath: this.realPath, bytes }, this.#format)
  }

  #memberAt(name: string) {
    return membersByKey(this.#document.root).get(name)?.at(-1)
  }

  /** A key with nothing in it, as `fr:` in YAML, is a new locale. */
  #readableNames(): string[] {
    return this.names.filter((name) => {
      const member = this.#memberAt(name)
      return !member?.isFixed && (member?.kind === 'container' || (member?.kind === 'text' && member.text === ''))
    })
  }

  #write(patches: ReadonlyMap<string, ContainerPatch>): Buffer {
    const whole = emptyPatch()
    for (const [name, patch] of patches) {
      whole.changes.set(name, this.#memberAt(name)?.kind === 'container' ? { patch } : { create: patch })
    }
    return this.#document.write(whole, [])
  }
}

function withinSection([wholeId, edit]: [string, EntryEdit | null]): [string, EntryEdit | null] {
  const formerId = edit?.formerId === undefined ? undefined : splitSectionId(edit.formerId).id
  return [splitSectionId(wholeId).id, edit && { ...edit, formerId }]
}
