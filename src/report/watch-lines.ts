import { formatWhere, type UserError } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import type { SyncResult } from '../sync/result.ts'
import { count, formatNumber, listOf, truncate } from '../text/words.ts'
import { tallyFindings, tallyReturned } from './tally.ts'

const MOST = { ids: 3, faults: 5 }

export const refusalLine = ({ message, fix, where }: UserError): string =>
  `Not updating. ${where.file ? `${formatWhere(where)}: ` : ''}${message} ${fix}`

/** What a watch says of a run, given the last one that worked. It is empty if there is no news. */
export function watchLines(result: SyncResult, last: SyncResult): string[] {
  const faults = faultsOf(result)
  const lastFaults = faultsOf(last)
  const mended = [...lastFaults].filter(([key]) => !faults.has(key)).map(([, finding]) => mendedLine(finding))
  const broken = [...faults].filter(([key]) => !lastFaults.has(key)).map(([, finding]) => faultLine(finding))
  const notes = result.notes.filter((note) => !last.notes.includes(note))
  const change = [changeSentences(result), warningSentence(result, last)].filter(Boolean).join(' ')
  return [...capped(mended), ...(change ? [change] : []), ...capped(broken), ...notes]
}

function changeSentences(result: SyncResult): string {
  if (result.files.length === 0) return ''
  const { added, changed, renamed, removed } = result.messages
  const sentence = (verb: string, items: string[]) => items.length > 0 && `${verb} ${listOf(items, MOST.ids)}.`
  const ids = (items: { id: string }[]) => items.map(({ id }) => truncate(id, 60))
  const renames = renamed.map(({ from, to }) => `${truncate(from, 60)} to ${truncate(to, 60)}`)
  const retired = result.retired.flatMap(({ locales }) => locales).length
  const returned = tallyReturned(result)
  const paths = result.files.map(({ path }) => path)
  return [
    sentence('Added', ids(added)),
    sentence('Changed', ids(changed)),
    sentence('Renamed', renames),
    sentence('Removed', ids(removed)),
    retired > 0 && `Retired ${count(retired, 'translation')}.`,
    returned && `Brought back ${returned}.`,
    `Updated ${paths.length > 1 ? count(paths.length, 'file') : paths[0]}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** A fault gets a line of its own. Other warnings are only counted. */
const isFault = ({ level, rule }: Finding) => level === 'error' || rule === 'unreadable-source'

/** By a key without the line or the message, both of which change while someone types. */
const faultsOf = ({ findings }: SyncResult) =>
  new Map(findings.filter(isFault).map((one) => [JSON.stringify([one.rule, one.file, one.id, one.locale]), one]))

const isComplete = ({ groups }: SyncResult) => groups.every(({ complete }) => complete)

function warningSentence(result: SyncResult, last: SyncResult): string {
  const tally = ({ findings }: SyncResult) => tallyFindings(findings.filter((finding) => !isFault(finding)))
  // The warnings on the messages of a file that has stopped parsing are out of sight, not mended.
  if (tally(result) === tally(last) || (isComplete(last) && !isComplete(result))) return ''
  return tally(result) ? `Now ${tally(result)}, which check shows.` : 'No warning is left.'
}

const subjectOf = ({ rule, id }: Finding) => (id === undefined ? rule : `${rule} in ${truncate(id, 60)}`)

const faultLine = (finding: Finding) =>
  `${formatWhere(finding)}: ${finding.level} ${subjectOf(finding)}. ${finding.message} ${finding.fix}`

const mendedLine = (finding: Finding) => `${finding.file}: mended ${subjectOf(finding)}.`

function capped(lines: string[]): string[] {
  if (lines.length <= MOST.faults + 1) return lines
  return [...lines.slice(0, MOST.faults), `… and ${formatNumber(lines.length - MOST.faults)} more.`]
}
