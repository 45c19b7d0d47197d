import type { ExtractedFile, Leaf } from '../catalog/extracted-file.ts'
import { sameLanguageTag } from '../catalog/locale-names.ts'
import { UserError } from '../errors.ts'
import { memoize } from '../text/collections.ts'
import { lineAt } from '../text/lines.ts'
import { quote } from '../text/words.ts'
import { isBlank, stringAt } from './base.ts'

export interface LibraryMessage {
  id: string
  text: string | undefined
  description: string | object | undefined
  /** By the app's own locale names. A copy of the source text is no translation. */
  translations: Map<string, string>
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
    for (const key of Object.keys(leaf)) {
      const translation = stringAt(leaf, key)
      if (isBlank(translation, id) || translation === text) continue
      for (const locale of appLocales(key)) {
        if (key === locale || !Object.hasOwn(leaf, locale)) translations.set(locale, translation)
      }
    }
    return { id, text, description: leaf.description as string | object | undefined, translations, file }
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

export const libraryLine = ({ id, file: { json } }: LibraryMessage): number =>
  lineAt(json.text, Math.max(0, json.text.indexOf(`"__id__": ${JSON.stringify(id)}`)))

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
  return {
    ...first,
    text: first.text ?? second.text,
    translations: new Map([...first.translations, ...second.translations]),
  }
}
