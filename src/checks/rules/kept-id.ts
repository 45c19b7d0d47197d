import { formatWhere } from '../../model/errors.ts'
import type { Mention } from '../../model/message.ts'
import type { Merged } from '../../plan/merge.ts'
import { groupBy } from '../../text/collections.ts'
import { formatNumber, listOf, quote } from '../../text/words.ts'
import type { CatalogRule, RatedObservation } from '../rule.ts'
import { EXTENDED_FIX } from './unreadable-source.ts'

/** Up to so many ids with one cause and place are each reported at their own line. */
const MOST_APART = 3

/** Why an id is kept, said of one id and of several. */
function causeOf({ kind, text }: Mention): [one: string, several: string] {
  const ofBoth = (cause: string): [string, string] => [cause, cause]
  switch (kind) {
    case 'literal':
      return ['it stands here as a string', 'they stand in this file as strings']
    case 'text':
      return ['its default message stands here', 'their default messages stand in this file']
    case 'computed':
      return ofBoth(`an id like ${quote(text)} is computed here`)
    case 'unscanned':
      return ['it stands in this file, which is not scanned', 'they stand in this file, which is not scanned']
    case 'elsewhere':
      return ['it stands here and can reach the app as data', 'they stand in this file and can reach the app as data']
    case 'generated':
      return [
        `another of FormatJS's tools generates it for the message ${quote(text)} here`,
        "another of FormatJS's tools generates them for messages in this file",
      ]
    case 'flattened':
      return [
        `a build that flattens differently generates it for the message ${quote(text)} here`,
        'a build that flattens differently generates them for messages in this file',
      ]
    case 'left-out':
      return [
        'the extended extractor finds its message here',
        'the extended extractor finds their messages in this file',
      ]
    case 'unsearched':
      return ofBoth('the files that could name an id are too many to search, or not all checked out')
  }
}

const FIXES: Partial<Record<Mention['kind'], string>> = {
  'left-out': EXTENDED_FIX,
  generated: 'If the app asks for it, give the message this id. If not, run update with --prune all.',
  flattened:
    'Set flatten as the build has it: @formatjs/unplugin flattens by default, and @swc/plugin-formatjs never does. If it is so, run update with --prune all.',
}

function fixFor({ kind, unboundedAt }: Mention): string {
  const declare =
    'Declare what is in use with defineMessages, or list it under keep. Run update with --prune all to remove the rest.'
  if (!unboundedAt) return FIXES[kind] ?? declare
  return `${declare} Since ${formatWhere(unboundedAt)} takes an id that only the running app knows, messages-from: catalog may suit this project better.`
}

export const keptId: CatalogRule = function* ({ merged }) {
  for (const [id, reason] of merged.kept) {
    if (typeof reason === 'string') continue
    yield {
      id,
      place: reason,
      subject: '',
      message: `No descriptor declares this id, but ${causeOf(reason)[0]}, so its translations are kept.`,
      fix: fixFor(reason),
    }
  }
}

/**
 * Makes one finding of the many ids that one cause keeps in one place. This comes last, so that each id can still be
 * exempt, or be older than the baseline, on its own.
 */
export function groupKeptIds(observations: readonly RatedObservation[], { kept }: Merged): RatedObservation[] {
  function mentionOf({ rule, id = '' }: RatedObservation): Mention | undefined {
    const reason = rule === 'kept-id' ? kept.get(id) : undefined
    return typeof reason === 'string' ? undefined : reason
  }
  const groups = groupBy(observations, (observation) => {
    const mention = mentionOf(observation)
    return mention ? `${mention.file}\0${causeOf(mention)[1]}` : observation
  })
  return [...groups.values()].flatMap((same) => {
    if (same.length <= MOST_APART) return same
    const mentions = same.flatMap((observation) => mentionOf(observation) ?? [])
    const place = mentions.reduce((first, next) => (next.line < first.line ? next : first))
    const ids = same.map(({ id = '' }) => id)
    const subject = `${formatNumber(ids.length)} ids (${listOf(ids, 3)})`
    const message = `No descriptor declares ${subject}, but ${causeOf(place)[1]}, so their translations are kept.`
    return [{ ...same[0], place, message, id: undefined, ids }]
  })
}
