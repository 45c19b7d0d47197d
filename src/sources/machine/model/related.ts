import { stateOf } from '../../../plan/entry-state.ts'
import type { SyncedGroup, SyncedLocale } from '../../../sync/result.ts'
import { append } from '../../../text/collections.ts'
import type { Gap } from '../translator.ts'

export interface Example {
  source: string
  translation: string
}

const MOST_EXAMPLES = 8
/** A long text would crowd out the messages in a small model's context. */
const LONGEST_SOURCE = 160

const wordsOf = (text: string) => new Set(text.toLowerCase().match(/\p{L}{3,}/gu))

/** Gives, for a batch, the translations that people have made of the messages most like its own. */
export function relatedFinder({ messages }: SyncedGroup, locale: SyncedLocale): (gaps: readonly Gap[]) => Example[] {
  const byWord = new Map<string, Example[]>()
  for (const [id, { text: source }] of messages) {
    const translation = locale.texts.get(id) ?? ''
    if (!source || source.length > LONGEST_SOURCE || stateOf(translation, id, source) !== 'translated') continue
    if (locale.stale.has(id) || locale.machine.has(id)) continue
    const example = { source, translation }
    for (const word of wordsOf(source)) append(byWord, word, example)
  }

  return (gaps) => {
    const scores = new Map<Example, number>()
    for (const word of wordsOf(gaps.map(({ source }) => source).join(' '))) {
      const examples = byWord.get(word) ?? []
      // A rare word is more likely a term of the product.
      for (const example of examples) scores.set(example, (scores.get(example) ?? 0) + 1 / examples.length)
    }
    const ranked = [...scores].sort(([, left], [, right]) => right - left)
    return ranked.slice(0, MOST_EXAMPLES).map(([example]) => example)
  }
}
