import { hashOf, saysTheSame } from '../../icu/source-version.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import { groupBy, memoize } from '../../text/collections.ts'
import { stateInMerge } from '../entry-state.ts'
import type { MergedLocale } from '../merge-locale.ts'
import type { LiveMessage } from '../message.ts'
import { type Claim, RELATIONS } from './claims.ts'
import { isSourceText } from './outgoing.ts'

export interface Returns {
  /** The translation that each message gets back. */
  returned: Map<LiveMessage, RetiredTranslation>
  /** The translations that no longer have to be kept. */
  settled: Set<RetiredTranslation>
}

const isById = ({ relation }: Claim) => relation === 'same-message' || relation === 'same-id'

/** Which retired translations come back into one locale. */
export function findReturns(claims: readonly Claim[], locale: MergedLocale): Returns {
  const returns: Returns = { returned: new Map(), settled: new Set() }
  if (locale.isSource) settleSourceTexts(claims, locale, returns)
  if (locale.isSourceCatalog) return returns

  const ofMessage = claims.filter(({ relation }) => relation === 'same-message')
  const byId = locale.isSource ? ofMessage : claims.filter(isById)
  for (const claim of byId) settleByOwnEntry(claim, locale, returns)

  const open = (locale.isSource ? ofMessage : claims).filter((claim) => isOpen(claim, locale))
  const byRelation = groupBy(open, ({ relation }) => relation)
  // Once a translation has gone to its own message, those that remain may agree. A second run must find nothing.
  for (let before = -1; before < returns.returned.size; ) {
    before = returns.returned.size
    for (const relation of RELATIONS) grant(byRelation.get(relation) ?? [], locale, returns)
  }
  return returns
}

/** A source text is retired for a message that has no default. The message has it again before any entry is merged. */
function settleSourceTexts(claims: readonly Claim[], locale: MergedLocale, { settled }: Returns): void {
  const relevant = claims.filter((claim) => isById(claim) || claim.message.isNew)
  for (const candidates of new Set(relevant.map((claim) => claim.candidates))) {
    for (const one of candidates) {
      const isBack = isSourceText(one) || locale.texts.get(one.id) === one.text
      if (one.locale === locale.name && isBack) settled.add(one)
    }
  }
}

/** The locale file may have the translation already, as after a revert, or a newer one that came with the message. */
function settleByOwnEntry({ message, relation, candidates }: Claim, locale: MergedLocale, returns: Returns): void {
  const own = candidates.filter((one) => one.locale === locale.name && !returns.settled.has(one))
  const same = own.filter(({ text }) => text === locale.texts.get(message.id))
  const newest = same.at(-1)
  // Where no record has that translation yet, only the retired file can tell whether it is stale.
  const isRecorded = message.previous.some(({ record }) => record?.entries.get(locale.name) === newest?.text)
  if (newest && !isRecorded && !returns.returned.has(message)) returns.returned.set(message, newest)

  // A text that was carried over from a former id is nobody's choice against the retired one.
  const cameWithMessage = message.isNew && message.former.length === 0 && hadTranslation(message, locale)
  const isReplaced = relation === 'same-message' && cameWithMessage && !newest
  for (const one of isReplaced ? own : same) returns.settled.add(one)
}

export const hadTranslation = (message: LiveMessage, locale: MergedLocale): boolean =>
  stateInMerge(locale.before.get(message.id), message, locale) === 'translated'

/** Whether the message still wants a translation. The app's own translation comes before a library's. */
function isOpen({ message, relation }: Claim, locale: MergedLocale): boolean {
  if (!locale.catalog.fileOf(message.id).canEdit(message.id)) return false
  const text = locale.texts.get(message.id)
  if (stateInMerge(text, message, locale) !== 'translated') return true
  const isLibrarys = text === message.library?.translations.get(locale.name)
  return isLibrarys && relation === 'same-message' && !hadTranslation(message, locale)
}

/** Under its own id, a message gets the newest translation. Those of other ids have to agree. */
function grant(claims: readonly Claim[], locale: MergedLocale, { returned, settled }: Returns): void {
  const offerOf = memoize((candidates: Claim['candidates']) => {
    const available = candidates.filter((one) => one.locale === locale.name && !settled.has(one))
    const newest = available.at(-1)
    const same = available.filter(({ text }) => text === newest?.text)
    return { newest, same, isAgreed: same.length === available.length }
  })
  const taken = new Set<RetiredTranslation[]>()
  for (const claim of claims) {
    const { newest, same, isAgreed } = offerOf(claim.candidates)
    if (!newest || returned.has(claim.message) || !(isAgreed || isById(claim))) continue
    returned.set(claim.message, newest)
    taken.add(same)
  }
  for (const one of [...taken].flat()) settled.add(one)
}

/** The locale with these translations in it. One that was written for another source text is stale. */
export function withReturned(locale: MergedLocale, returned: Returns['returned']): MergedLocale {
  if (returned.size === 0) return locale
  const texts = new Map(locale.texts)
  const withoutFills = new Map(locale.withoutFills)
  const edits = new Map(locale.edits)
  const stale = new Map(locale.stale)
  const machine = new Set(locale.machine)
  const machineMarks = new Map(locale.machineMarks)
  const returnedFields = new Map<string, Record<string, unknown>>()
  for (const [message, { text, source, staleSince, isMachine, fields }] of returned) {
    // An entry that is back already, as after a revert, has its own.
    if (fields && text !== locale.before.get(message.id)) returnedFields.set(message.id, fields)
    for (const entries of [texts, withoutFills, edits]) entries.set(message.id, text)
    const writtenFor = staleSince ?? source
    const isStale = writtenFor && message.text && !locale.isSource && !saysTheSame(writtenFor, message.text)
    if (isStale) stale.set(message.id, writtenFor)
    else stale.delete(message.id)
    if (!isMachine) continue
    machine.add(message.id)
    machineMarks.set(message.id, hashOf(text))
  }
  return { ...locale, texts, withoutFills, edits, stale, machine, machineMarks, returnedFields }
}
