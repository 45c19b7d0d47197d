import { readableSource, saysTheSame } from '../../icu/source-version.ts'
import { wordingOf } from '../../icu/wording.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import { groupBy, memoize, once } from '../../text/collections.ts'
import type { LiveMessage } from '../message.ts'
import { descriptionKey, sameTextFinder } from '../renames.ts'

/** How a message is related to retired translations, from the surest way to the least sure. */
export const RELATIONS = ['same-message', 'same-text', 'same-id', 'same-wording'] as const
export type Relation = (typeof RELATIONS)[number]

/** The retired translations, in all locales, that may be a live message's. Equal lists are often one array. */
export interface Claim {
  message: LiveMessage
  relation: Relation
  candidates: readonly RetiredTranslation[]
}

/** The table "When a translation comes back" in docs/retired-file.md. `kept` are those of the ids that are kept. */
export function findClaims(
  messages: readonly LiveMessage[],
  retired: readonly RetiredTranslation[],
  kept: () => readonly RetiredTranslation[],
): Claim[] {
  const byId = groupBy(retired, ({ id }) => id)
  const findSameText = sameTextFinder(retired)
  const findSameWording = once(() => sameWordingFinder(messages, [...retired, ...kept()]))

  return messages.flatMap((message) => {
    const { id, text, description, isNew, former } = message
    const claims: Claim[] = []
    const claim = (relation: Relation, candidates: readonly RetiredTranslation[]) => {
      if (candidates.length > 0) claims.push({ message, relation, candidates })
    }
    const ofId = byId.get(id) ?? []
    const hasSameText = ({ source }: RetiredTranslation) => !source || !text || saysTheSame(source, text)
    claim('same-message', ofId.filter(hasSameText))
    claim('same-id', ofId)

    // The looser matches are only for a message that has just appeared, and that is no rename.
    const isUnexplained = isNew && former.length === 0
    const sameText = findSameText(message)
    if (isUnexplained || descriptionKey(sameText[0]?.description) === descriptionKey(description)) {
      claim('same-text', sameText)
    }
    if (isUnexplained && claims.length === 0) claim('same-wording', findSameWording()(message))
    return claims
  })
}

/** Finds nothing for a message if another new one has the same wording. */
function sameWordingFinder(messages: readonly LiveMessage[], translations: readonly RetiredTranslation[]) {
  const wording = memoize((text: string | undefined) => (text === undefined ? undefined : wordingOf(text)))
  const byWording = groupBy(translations, ({ source }) => wording(readableSource(source)))
  byWording.delete(undefined)
  const rivals = once(() =>
    groupBy(
      messages.filter(({ isNew }) => isNew),
      ({ text }) => wording(text),
    ),
  )
  return ({ text }: LiveMessage): readonly RetiredTranslation[] => {
    const found = byWording.size > 0 ? byWording.get(wording(text)) : undefined
    return found && rivals().get(wording(text))?.length === 1 ? found : []
  }
}
