import { isTestFile } from '../../files/file-kinds.ts'
import { isBlank } from '../../plan/entry-state.ts'
import type { Merged } from '../../plan/merge.ts'
import { groupBy } from '../../text/collections.ts'
import { nearest } from '../../text/nearest.ts'
import { quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

/** `cart.title`, `cart_title` or `cartTitle`, which no user is meant to read. */
const LOOKS_LIKE_A_KEY = /\w[._]\w|\p{Ll}\p{Lu}/u
/** An item of a list in a catalog, which is no message but can be asked for. */
const LIST_ITEM = /\.\d+(\.|$)/
/** From so many ids on, a first part that all of them share is taken for the name of the catalog. */
const ENOUGH_TO_SHOW_A_NAMESPACE = 20
/** Looking for a similar id is slow, and of no help where so many ids lack a text that a setting must be wrong. */
const MOST_SUGGESTIONS = 100

export const missingText: CatalogRule = function* ({ project, merged, missingTexts, complete }) {
  // A file or library that cannot be read may hold the text.
  if (!complete || missingTexts.length === 0) return
  const withText = [...merged.messages.values()].filter(({ id, text }) => !isBlank(text, id)).map(({ id }) => id)
  const isOfAnotherCatalog = outsideTheNamespace(withText)
  // An update then writes no entry for such an id, so one that is there is as someone meant it.
  const isFromCatalog = project['messages-from'] === 'catalog'
  const source = merged.locales.find(({ isSource }) => isSource)?.before
  // Tests bring messages of their own.
  const uses = groupBy(
    missingTexts.filter(({ file }) => !isTestFile(file)),
    ({ id }) => id,
  )
  for (const [id, [place]] of uses) {
    const entry = source?.get(id)
    const isEmptyOnPurpose = entry === '' && isFromCatalog
    if (isEmptyOnPurpose || !isBlank(merged.messages.get(id)?.text, id)) continue
    if ((entry === id && readsAsText(id, merged, isFromCatalog)) || LIST_ITEM.test(id) || isOfAnotherCatalog(id))
      continue
    const similar = uses.size <= MOST_SUGGESTIONS ? nearest(id, withText) : undefined
    const addIt = 'its text to the source catalog.'
    yield {
      id,
      place,
      subject: '',
      message: `The code asks for this id, but ${entry === id ? 'its text is only the id itself' : 'it has no text'}, so the app shows the id.`,
      fix: similar
        ? `If ${quote(similar)} is meant, correct the id. If not, add ${addIt}`
        : `Correct the id, or add ${addIt}`,
    }
  }
}

/** Some projects use the source text as the id: `"Save": "Save"`. */
function readsAsText(id: string, { locales }: Merged, isWrittenByHand: boolean): boolean {
  if (/\s/.test(id)) return true
  if (LOOKS_LIKE_A_KEY.test(id)) return false
  if (isWrittenByHand && /^\P{Ll}/u.test(id)) return true
  return locales.some(({ before }) => !isBlank(before.get(id), id))
}

/** A plug-in whose ids all start with its name also uses those of its host, whose catalogs are not to be seen. */
function outsideTheNamespace(ids: readonly string[]): (id: string) => boolean {
  const namespaceOf = (id: string) => id.slice(0, id.indexOf('.') + 1)
  const [own, ...others] = new Set(ids.map(namespaceOf))
  if (!own || others.length > 0 || ids.length < ENOUGH_TO_SHOW_A_NAMESPACE) return () => false
  return (id) => namespaceOf(id) !== '' && nearest(namespaceOf(id), [own]) === undefined
}
