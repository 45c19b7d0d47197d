import { flattenedForm } from '../icu/flatten.ts'
import { hashOf, isHash } from '../icu/source-version.ts'
import type { CodeMessage, Description, Texts } from '../model/message.ts'
import type { SourceVersion } from '../model/record.ts'
import { append, groupBy, memoize } from '../text/collections.ts'

/** A message whose id is no longer in use. */
export interface GoneMessage {
  id: string
  source: SourceVersion | undefined
  description?: Description
}

export interface NewMessage {
  id: string
  text: string | undefined
  description?: Description
  code?: Pick<CodeMessage, 'otherIds'>
}

export interface Rename {
  from: string
  to: string
}

const NONE: readonly never[] = []

/** An editor or a file system may store the same accents as other code points. */
const spelling = (id: string) => id.normalize('NFC').trim()

/** A catalog in a platform's format holds an object description as its JSON. */
export const descriptionKey = (description: unknown): string =>
  typeof description === 'string' ? description : (JSON.stringify(description) ?? '')

/**
 * The one rule for renames. It gives the gone messages that a message may have been: those whose id is another
 * spelling of its own, else those with its text and description, else those with its text, else the one whose id
 * another tool generates for it. Messages with the same answer get the same array, so callers can work once for
 * each array.
 */
export function formerFinder<T extends GoneMessage>(gone: readonly T[]): (message: NewMessage) => readonly T[] {
  if (gone.length === 0) return () => NONE
  const bySpelling = groupBy(gone, ({ id }) => spelling(id))
  const findSameText = sameTextFinder(gone)
  return (message) => {
    const found = bySpelling.get(spelling(message.id)) ?? findSameText(message)
    if (found.length > 0 || message.text === undefined) return found
    const otherId = message.code?.otherIds?.().find((other) => bySpelling.has(other.id))
    return (otherId && bySpelling.get(otherId.id)) ?? NONE
  }
}

/** Gives the gone messages with a message's text and description, else those with its text. */
export function sameTextFinder<T extends GoneMessage>(gone: readonly T[]): (message: NewMessage) => readonly T[] {
  if (gone.length === 0) return () => NONE
  const byText = new Map<string, T[]>()
  const byTextAndDescription = new Map<string, T[]>()
  // If one source text is known only by its hash, all have to be compared by hash.
  const hasHash = gone.some(({ source }) => source !== undefined && isHash(source))
  const keyOf = memoize(hasHash ? hashOf : flattenedForm)

  for (const message of gone) {
    if (message.source === undefined) continue
    const key = keyOf(message.source)
    append(byText, key, message)
    append(byTextAndDescription, `${key}\0${descriptionKey(message.description)}`, message)
  }

  return ({ text, description }) => {
    if (text === undefined) return NONE
    const key = keyOf(text)
    return byTextAndDescription.get(`${key}\0${descriptionKey(description)}`) ?? byText.get(key) ?? NONE
  }
}

/** Every way in which an id of `before` may have become one of `after`, given the source texts of each. */
export function findRenames(before: Texts, after: Texts): Rename[] {
  const gone = [...before].filter(([id]) => !after.has(id)).map(([id, source]) => ({ id, source }))
  const findFormer = formerFinder(gone)
  const added = [...after].filter(([id]) => !before.has(id))
  return added.flatMap(([id, text]) => findFormer({ id, text }).map((former) => ({ from: former.id, to: id })))
}

/** Those renames that are the only way out of their old id and the only way into their new one. */
export function unambiguous(renames: readonly Rename[]): Rename[] {
  const byOld = groupBy(renames, ({ from }) => from)
  const byNew = groupBy(renames, ({ to }) => to)
  return renames.filter(({ from, to }) => byOld.get(from)?.length === 1 && byNew.get(to)?.length === 1)
}
