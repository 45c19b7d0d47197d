import { flattenedForm } from '../icu/flatten.ts'
import { append } from '../text/collections.ts'
import type { BaseEntry } from './base.ts'
import { hashOf, isHash } from './source-version.ts'

export interface Heir {
  id: string
  text: string | undefined
  description: unknown
}

const NONE: readonly BaseEntry[] = []

/** An editor or file system may store the same accents as other code points. */
const spelling = (id: string) => id.normalize('NFC').trim()

/** A catalog in a platform's format holds an object description as its JSON. */
const descriptionKey = (description: unknown) =>
  typeof description === 'string' ? description : (JSON.stringify(description) ?? '')

/**
 * Finds the vanished ids whose translations a message may take: those with its text and description, else those with
 * its text. Messages with the same donors get the same array.
 */
export function donorFinder(vanished: readonly BaseEntry[]): (heir: Heir) => readonly BaseEntry[] {
  if (vanished.length === 0) return () => NONE
  const bySpelling = new Map<string, BaseEntry[]>()
  const byText = new Map<string, BaseEntry[]>()
  const byTextAndDescription = new Map<string, BaseEntry[]>()
  // One hashed source means that all have to be compared by hash.
  const hashed = vanished.some(({ source }) => source !== undefined && isHash(source))
  const keyOf = hashed ? hashOf : flattenedForm

  for (const entry of vanished) {
    append(bySpelling, spelling(entry.id), entry)
    if (entry.source === undefined) continue
    const key = keyOf(entry.source)
    append(byText, key, entry)
    append(byTextAndDescription, `${key}\0${descriptionKey(entry.description)}`, entry)
  }

  return ({ id, text, description }) => {
    const twins = bySpelling.get(spelling(id))
    if (twins || text === undefined) return twins ?? NONE
    const key = keyOf(text)
    return byTextAndDescription.get(`${key}\0${descriptionKey(description)}`) ?? byText.get(key) ?? NONE
  }
}
