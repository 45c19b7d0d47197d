import type { ExtractedFile } from '../catalog/extracted-file.ts'
import { sameLanguageTag } from '../locales/names.ts'
import { UserError } from '../model/errors.ts'
import type { MessageRecord } from '../model/record.ts'
import { memoize } from '../text/collections.ts'
import { quote } from '../text/words.ts'
import { isBlank } from './entry-state.ts'
import type { LibraryMessage } from './message.ts'

export function libraryMessages(
  files: readonly ExtractedFile[],
  locales: readonly string[],
  sourceLocale: string,
): Map<string, LibraryMessage> {
  // A library may spell a locale another way than the app: pt-BR for pt_BR.
  const appLocales = memoize((key: string) => locales.filter((locale) => sameLanguageTag(locale, key)))
  const messages = new Map<string, LibraryMessage>()

  function read({ id, defaultMessage, description, entries }: MessageRecord, file: ExtractedFile): LibraryMessage {
    const text = defaultMessage || entries.get(sourceLocale)
    const translations = new Map<string, string>()
    const untranslated = new Set<string>()
    for (const name of entries.keys()) {
      const entry = entries.get(name)
      if (isBlank(entry, id, text)) continue
      for (const locale of appLocales(name)) {
        // The app's own spelling comes first.
        if (name !== locale && entries.get(locale) !== undefined) continue
        if (entry === text) untranslated.add(locale)
        else translations.set(locale, entry)
      }
    }
    return { id, text, description, translations, untranslated, file }
  }

  for (const file of files) {
    for (const record of [...file.records.values()].flat()) {
      const message = read(record, file)
      const known = messages.get(message.id)
      messages.set(message.id, known ? agree(known, message) : message)
    }
  }
  return messages
}

/** A note for each library that seems to keep its translations out of its extracted file. */
export function librariesWithoutEntries(messages: ReadonlyMap<string, LibraryMessage>): string[] {
  const hasEntries = (record: MessageRecord) => [...record.entries.keys()].length > 0
  return [...new Set([...messages.values()].map(({ file }) => file))]
    .filter(({ records }) => ![...records.values()].some((sides) => sides.some(hasEntries)))
    .map(
      ({ path }) => `${path} holds no translations. If that library has some, it needs \`record-translations: true\`.`,
    )
}

function agree(first: LibraryMessage, second: LibraryMessage): LibraryMessage {
  const compare = (what: string, left: string | undefined, right: string | undefined) => {
    if (left === undefined || right === undefined || left === right) return
    throw new UserError(
      `Two libraries disagree on the ${what} of ${quote(first.id)}: ${quote(right)} here, ${quote(left)} in ${first.file.path}.`,
      'Give one of the messages another id, or leave one of the files out of extra.',
      { file: second.file.path, line: second.file.lineOf(second.id) ?? 1 },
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
