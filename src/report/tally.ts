import type { FileChange, MessageChanges } from '../model/changes.ts'
import type { Finding } from '../model/finding.ts'
import type { SyncResult } from '../sync/result.ts'
import { count, formatNumber, listOf, truncate } from '../text/words.ts'

/** The phrases that the terminal and Markdown reports share. Each is empty if there is nothing to count. */
const joinCounts = (counts: [number, string][]) =>
  counts
    .filter(([number]) => number > 0)
    .map(([number, word]) => `${formatNumber(number)} ${word}`)
    .join(', ')

export function tallyFindings(findings: readonly Finding[]): string {
  const errors = findings.filter(({ level }) => level === 'error').length
  const warnings = findings.length - errors
  return [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')]
    .filter(Boolean)
    .join(' and ')
}

export const removedTranslations = (removed: MessageChanges['removed']): number =>
  removed.reduce((sum, { translations }) => sum + translations, 0)

export function tallyMessages({ messages, retired }: Pick<SyncResult, 'messages' | 'retired'>): string {
  const { added, changed, renamed, removed } = messages
  const lost = removedTranslations(removed)
  const counts = joinCounts([
    [added.length, 'added'],
    [changed.length, 'changed'],
    [renamed.length, 'renamed'],
    [removed.length, 'removed'],
  ])
  if (lost === 0) return counts
  const fate = retired.length > 0 ? `, which ${lost === 1 ? 'is' : 'are'} retired` : ''
  return `${counts} (with ${count(lost, 'translation')})${fate}`
}

export function tallyReturned({ returned }: Pick<SyncResult, 'returned'>): string {
  const total = returned.reduce((sum, { locales }) => sum + locales.length, 0)
  const ids = returned.map(({ id }) => truncate(id, 40))
  return total > 0 ? `${count(total, 'earlier translation')}, for ${listOf(ids)}` : ''
}

export function tallyFile({ before, after, added, updated, removed }: FileChange): string {
  if (!after) return 'deleted'
  const counts = joinCounts([
    [added.length, 'added'],
    [updated.length, 'changed'],
    [removed.length, 'removed'],
  ])
  return before ? counts || 'rewritten' : ['new file', counts].filter(Boolean).join(', ')
}

export const catalogTotals = (groups: SyncResult['groups']): { messages: number; locales: number } => ({
  messages: groups.reduce((sum, group) => sum + group.messages.size, 0),
  locales: new Set(groups.flatMap((group) => group.locales.map(({ name }) => name))).size,
})

export const tallyCatalogs = ({ groups }: SyncResult): string => {
  const { messages, locales } = catalogTotals(groups)
  return `${count(messages, 'message')} in ${count(locales, 'locale')}`
}

/** People's files before ours, which only repeat them. */
export const byInterest = (files: readonly FileChange[]): FileChange[] => {
  const ranks = ['source-catalog', 'locale', 'retired', 'extracted', 'generated']
  return files.toSorted((left, right) => ranks.indexOf(left.role) - ranks.indexOf(right.role))
}

export const outOfDate = (files: number): string => `${count(files, 'file')} ${files === 1 ? 'is' : 'are'} out of date`
