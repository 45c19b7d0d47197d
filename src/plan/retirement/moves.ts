import { identityOf } from '../../catalog/retired-file.ts'
import { saysTheSame } from '../../icu/source-version.ts'
import { sameLanguageTag } from '../../locales/names.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import { groupBy } from '../../text/collections.ts'
import type { Merged } from '../merge.ts'
import type { LiveMessage } from '../message.ts'
import { sameTextFinder } from '../renames.ts'
import type { Moves } from './retire.ts'
import { hadTranslation } from './returns.ts'

/** The moves of each merge that has any. */
export function findMoves(merges: readonly Merged[]): Map<Merged, Moves> {
  const moves = new Map<Merged, Moves>()
  function movesOf(merged: Merged): Moves {
    const own = moves.get(merged) ?? { arriving: [], leaving: new Set() }
    moves.set(merged, own)
    return own
  }

  const origins = new Map(merges.flatMap((merged) => merged.retirement.retired.map((one) => [one, merged] as const)))
  for (const target of origins.size > 0 ? merges : []) {
    const findOffers = offerFinder(merges.filter((other) => other !== target))
    const locales = target.locales.filter(({ writable, isSource }) => writable && !isSource)
    for (const message of target.messages.values()) {
      if (!message.isNew || message.former.length > 0 || message.library) continue
      const offers = findOffers(message)
      for (const locale of offers.length > 0 ? locales : []) {
        const own = offers.filter((one) => sameLanguageTag(one.locale, locale.name))
        const [first] = own
        if (!first || own.some(({ text }) => text !== first.text) || hadTranslation(message, locale)) continue
        movesOf(target).arriving.push({ ...first, id: message.id, locale: locale.name })
        for (const one of own) {
          const origin = origins.get(one)
          if (origin && one.id === message.id) movesOf(origin).leaving.add(identityOf(one))
        }
      }
    }
  }
  return moves
}

/** A message with the same id and text may have left the other project long ago. One with another id has to go now. */
function offerFinder(others: readonly Merged[]): (message: LiveMessage) => readonly RetiredTranslation[] {
  const byId = groupBy(
    others.flatMap(({ retirement }) => retirement.retired),
    ({ id }) => id,
  )
  const findSameText = sameTextFinder(others.flatMap(({ retirement }) => retirement.outgoing))
  return (message) => {
    const { id, text } = message
    const same = byId.get(id)?.filter(({ source }) => source && text && saysTheSame(source, text)) ?? []
    return same.length > 0 ? same : findSameText(message)
  }
}
