import { closest, distance } from 'fastest-levenshtein'

/** The choice that `word` is most likely a misspelling of, if any is near. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  if (choices.length === 0) return undefined
  const simplify = (text: string) => text.toLowerCase().replace(/[-_]/g, '')
  const simple = choices.map(simplify)
  const best = closest(simplify(word), simple)
  const edits = distance(simplify(word), best)
  // Any two short words are only a few edits apart, so half of the longer one has to match too.
  const isNear = edits <= Math.max(2, best.length / 2) && edits <= Math.max(word.length, best.length) / 2
  return isNear ? choices[simple.indexOf(best)] : undefined
}

export function didYouMean(word: string, choices: readonly string[]): string | undefined {
  const choice = nearest(word, choices)
  return choice && `Did you mean "${choice}"?`
}
