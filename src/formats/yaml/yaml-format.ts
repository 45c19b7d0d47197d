import { isMap, isScalar, type ParsedNode } from 'yaml'
import { encodeText } from '../../files/decode.ts'
import { namesLocale } from '../../locales/in-path.ts'
import { isLanguageTag, sameLanguageTag } from '../../locales/names.ts'
import type { StoredFile } from '../../model/catalog.ts'
import { once } from '../../text/collections.ts'
import { lineAt } from '../../text/lines.ts'
import { isOrWasInUse, type ParseContext } from '../format.ts'
import { lineEndOf, withFinalLineEnd } from '../keys/blocks.ts'
import { keyedFormat } from '../keys/keyed-file.ts'
import { readText, syntaxError } from '../keys/read-text.ts'
import { type Container, type ContainerPatch, emptyPatch, type KeyDocument } from '../keys/tree.ts'
import { isNothing, keyOf, parseYaml, readContainer, type YamlMap } from './read-yaml.ts'
import { type Quoting, quotingOf } from './scalars.ts'
import { type YamlStyle, YamlWriter } from './write-yaml.ts'

/** YAML, flat or nested, and perhaps under a root key that is the locale. */
export const yamlFormat = keyedFormat((file, context) => new YamlDocument(file, context))

class YamlDocument implements KeyDocument {
  readonly text: string
  readonly root: Container
  readonly canNest = true
  readonly #path: string
  readonly #locale: string | undefined
  readonly #contents: ParsedNode | null
  readonly #rootKey: string | undefined
  readonly #encode: (text: string) => Buffer

  constructor(file: StoredFile, context: ParseContext) {
    const { text, bom } = readText(file)
    const lineFeeds = withLineFeeds(text, file.path)
    const padded = withFinalLineEnd(lineFeeds.text, lineEndOf(lineFeeds.text))
    const document = parseYaml(padded.text, file.path)
    this.text = padded.text
    this.#path = file.path
    this.#locale = context.locale
    this.#contents = document.contents
    this.#encode = (edited) => encodeText({ text: lineFeeds.restore(padded.restore(edited)), bom })

    const top = isMap(document.contents) ? document.contents : undefined
    this.#rootKey = top && !context.hasSections ? rootKeyOf(top, file.path, context) : undefined
    const map = this.#rootKey === undefined ? top : top?.items[0]?.value
    const source = { document, text: this.text, file: file.path, isMessage: (id: string) => isOrWasInUse(id, context) }
    this.root = isMap(map) ? readContainer(map, source) : { members: [] }
  }

  write(patch: ContainerPatch, siblings: readonly KeyDocument[]): Buffer {
    const documents = [this, ...siblings.filter((sibling) => sibling instanceof YamlDocument)]
    const model = documents.find(({ root }) => root.members.length > 0) ?? this
    const style = { ...model.#style(), lineEnd: lineEndOf(this.text || model.text) }
    const isNew = this.#rootKey === undefined && this.root.members.length === 0
    const rootKey = isNew && model.#rootKey !== undefined ? this.#locale : this.#rootKey
    const whole = rootKey === undefined ? patch : emptyPatch()
    if (rootKey !== undefined) whole.changes.set(rootKey, isNew ? { create: patch } : { patch })
    return this.#encode(new YamlWriter(this.text, this.#path, style).edit(this.#contents, whole))
  }

  #style = once(() => styleOf(this.#contents, this.text))
}

/** The parser does not end a line at a carriage return alone, and would take the rest of a file for a comment. */
function withLineFeeds(text: string, file: string): { text: string; restore(edited: string): string } {
  const alone = text.search(/\r(?!\n)/)
  if (alone < 0) return { text, restore: (edited) => edited }
  if (text.includes('\n')) throw syntaxError('YAML', 'this line has a stray carriage return', file, lineAt(text, alone))
  return { text: text.replaceAll('\r', '\n'), restore: (edited) => edited.replace(/\r?\n/g, '\r') }
}

/** The one key of a file such as Rails has, unless the ids start with it too. */
function rootKeyOf({ items }: YamlMap, path: string, { locale, ids = new Set() }: ParseContext): string | undefined {
  const [pair] = items
  if (!pair || items.length > 1 || !(isMap(pair.value) || isNothing(pair.value))) return undefined
  const key = keyOf(pair)
  if (!isLanguageTag(key)) return undefined
  // Platforms write `pt:` into pt-BR.yml, and `pt-BR:` into pt.yml.
  const languageOf = (tag: string) => tag.split(/[-_@]/)[0] ?? ''
  const isLocale = locale ? sameLanguageTag(languageOf(key), languageOf(locale)) : namesLocale(path, key)
  if (!isLocale) return undefined
  const ownIds = isMap(pair.value) ? pair.value.items.map((inner) => `${key}.${keyOf(inner)}`) : [key]
  return ownIds.some((id) => ids.has(id)) ? undefined : key
}

function styleOf(contents: ParsedNode | null, text: string): Omit<YamlStyle, 'lineEnd'> {
  const texts = { plain: 0, double: 0, single: 0 }
  const keys = { ...texts }
  let indent: string | undefined
  const columnOf = ({ range: [start] }: ParsedNode) => start - text.lastIndexOf('\n', start) - 1
  function survey(map: YamlMap): void {
    for (const { key, value } of map.items) {
      keys[quotingOf(text.charAt(key.range[0]))]++
      if (isScalar(value) && value.value) texts[quotingOf(text.charAt(value.range[0]))]++
      if (!isMap(value)) continue
      if (!value.flow) indent ??= ' '.repeat(Math.max(1, columnOf(value) - columnOf(key)))
      survey(value)
    }
  }
  if (isMap(contents)) survey(contents)
  const byUse = (counts: Record<Quoting, number>) =>
    (Object.keys(counts) as Quoting[]).sort((left, right) => counts[right] - counts[left])
  return { indent: indent ?? '  ', texts: byUse(texts), keys: byUse(keys) }
}
