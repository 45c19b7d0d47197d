import type { ExtractedFile, Leaf } from '../catalog/extracted-file.ts'
import { sameLanguageTag } from '../catalog/locale-names.ts'
import { UserError } from '../errors.ts'
import { memoize } from '../text/collections.ts'
import { Lines } from '../text/lines.ts'
import { quote } from '../text/words.ts'
import { isBlank, stringAt } from './base.ts'

export interface LibraryMessage {
  id: string
  text: string | undefined
  description: string | object | undefined
  /** By the app's own locale names. A copy of the source text is no translation. */
  translations: Map<string, string>
  /** The locales in which the library has such a copy. */
  untranslated: Set<string>
  file: ExtractedFile
}

export function libraryMessages(
  files: readonly ExtractedFile[],
  locales: readonly string[],
  sourceLocale: string,
): Map<string, LibraryMessage> {
  // A library may spell a locale another way than the app: pt-BR for pt_BR.
  const appLocales = memoize((key: string) => locales.filter((locale) => sameLanguageTag(locale, key)))
  const messages = new Map<string, LibraryMessage>()

  function read(leaf: Leaf, file: ExtractedFile): LibraryMessage {
    const id = leaf.__id__
    const text = stringAt(leaf, 'defaultMessage') || stringAt(leaf, sourceLocale)
    const translations = new Map<string, string>()
    const untranslated = new Set<string>()
    for (const key of Object.keys(leaf)) {
      const translation = stringAt(leaf, key)
      if (isBlank(translation, id)) continue
      for (const locale of appLocales(key)) {
        if (key !== locale && Object.hasOwn(leaf, locale)) continue
        if (translation === text) untranslated.add(locale)
        else translations.set(locale, translation)
      }
    }
    return { id, text, description: leaf.description as string | object | undefined, translations, untranslated, file }
  }

  for (const file of files) {
    for (const leaf of [...file.leaves.values()].flat()) {
      const message = read(leaf, file)
      const known = messages.get(message.id)
      messages.set(message.id, known ? agree(known, message) : message)
    }
  }
  return messages
}

const linesOfLeaves = new WeakMap<ExtractedFile, Map<string, number>>()

export function libraryLine({ id, file }: LibraryMessage): number {
  if (!linesOfLeaves.has(file)) {
    const lines = new Lines(file.json.text)
    const leaves = [...file.json.text.matchAll(/"__id__"\s*:\s*("(?:[^"\\\n]|\\.)*")/g)]
    linesOfLeaves.set(file, new Map(leaves.map(({ 1: quoted = '', index }) => [quoted, lines.lineAt(index)])))
  }
  return linesOfLeaves.get(file)?.get(JSON.stringify(id)) ?? 1
}

function agree(first: LibraryMessage, second: LibraryMessage): LibraryMessage {
  const compare = (what: string, left: string | undefined, right: string | undefined) => {
    if (left === undefined || right === undefined || left === right) return
    throw new UserError(
      `Two libraries disagree on the ${what} of ${quote(first.id)}: ${quote(right)} here, ${quote(left)} in ${first.file.path}.`,
      'Give one of the messages another id, or leave one of the files out of extra.',
      { file: second.file.path, line: libraryLine(second) },
    )
  }
  compare('source text', first.text, second.text)
  for (const [locale, text] of second.translations)
    compare(`${locale} translation`, first.translations.get(locale), text)
  const translations = new Map([...first.translations, ...second.translations])
  return {
    ...first,
    text: first.text ?? second.text,
    translations,
    untranslated: new Set(
      [...first.untranslated, ...second.untranslated].filter((locale) => !translations.has(locale)),
    ),
  }
}
