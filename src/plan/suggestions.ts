import { readableSource } from '../icu/source-version.ts'
import type { Suggestion } from '../model/changes.ts'
import { append, groupBy } from '../text/collections.ts'
import { stateOf } from './entry-state.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'

/** The share of their words that two texts must have in common. */
const LEAST_SIMILARITY = 0.5

type Earlier = Suggestion['from'] & { translations: Map<string, string> }

/**
 * For new messages that are left untranslated: the translations of a message with the same text, or of a removed one
 * with a similar text. Too many of these would be wrong to write them.
 */
export function suggestTranslations(merged: Merged, addedIds: readonly string[]): Suggestion[] {
  const locales = merged.locales.filter(({ isSource }) => !isSource)
  if (addedIds.length === 0 || locales.length === 0) return []
  const added = new Set(addedIds)
  const established = groupBy(
    [...merged.messages.values()].filter(({ id }) => !added.has(id)),
    ({ text }) => text,
  )
  const findSimilar = similarFinder(retiredMessages(merged))

  return addedIds.flatMap((id) => {
    const text = merged.messages.get(id)?.text
    if (!text) return []
    const lacking = locales.filter((locale) => translationIn(locale, id, text) === undefined)
    const withSameText = (established.get(text) ?? []).slice(0, 10).map((other): Earlier => {
      const pairs = lacking.map((locale) => [locale.name, translationIn(locale, other.id, text) ?? ''] as const)
      return { id: other.id, text, translations: new Map(pairs) }
    })
    for (const { translations, ...from } of lacking.length > 0 ? [...withSameText, ...findSimilar(text)] : []) {
      const useful = lacking.flatMap(({ name }) => (translations.get(name) ? [[name, translations.get(name)]] : []))
      if (useful.length > 0) return { id, from, translations: Object.fromEntries(useful) }
    }
    return []
  })
}

function translationIn({ texts }: MergedLocale, id: string, source: string): string | undefined {
  return stateOf(texts.get(id), id, source) === 'translated' ? texts.get(id) : undefined
}

function retiredMessages({ retirement }: Merged): Earlier[] {
  return [...groupBy(retirement.retired, ({ id, source }) => `${id}\0${source}`).values()].flatMap((own) => {
    const text = readableSource(own[0].source)
    return text ? { id: own[0].id, text, translations: new Map(own.map((one) => [one.locale, one.text])) } : []
  })
}

const wordsOf = (text: string) => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu))

/** Gives the messages that are similar to a text, the most similar first. */
function similarFinder(messages: readonly Earlier[]): (text: string) => Earlier[] {
  const byWord = new Map<string, { message: Earlier; size: number }[]>()
  for (const message of messages) {
    const words = wordsOf(message.text)
    const entry = { message, size: words.size }
    for (const word of words) append(byWord, word, entry)
  }
  return (text) => {
    const words = [...wordsOf(text)]
    const hits = groupBy(
      words.flatMap((word) => byWord.get(word) ?? []),
      (entry) => entry,
    )
    return [...hits]
      .map(([{ message, size }, shared]) => ({ message, similarity: (2 * shared.length) / (size + words.length) }))
      .filter(({ similarity }) => similarity >= LEAST_SIMILARITY)
      .sort((left, right) => right.similarity - left.similarity)
      .map(({ message }) => message)
  }
}
