import { formatWhere } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import { formatNumber } from '../text/words.ts'
import { markdownFix, markdownText } from './escape.ts'
import { evidenceLines } from './evidence.ts'
import { alsoIn, byRule, countsByLocale, type FindingGroup, mergeAcrossLocales, sampleOf } from './finding-groups.ts'
import { andMore, code, FOLD_FROM, fold, table } from './markdown-blocks.ts'
import { tallyFindings } from './tally.ts'

const icon = ({ level }: Finding) => (level === 'error' ? '❌' : '⚠️')

/** How many rows stand for a rule's findings in a long list, and how many locales are counted by name. */
const MOST = { rows: 10, locales: 30 }

const fixOf = ({ fix, command }: Finding) => `**Fix:** ${markdownFix(fix, command)}`

function evidence(finding: Finding): string[] {
  return evidenceLines(finding).map(({ label, before, marked, after }) => {
    const fault = marked && `<ins><b>${markdownText(marked)}</b></ins>`
    return `<i>${label}:</i> <code>${markdownText(before)}${fault}${markdownText(after)}</code>`
  })
}

function findingTable(rows: readonly FindingGroup[], most: number, show: { rule: boolean; fix: boolean }): string {
  // In one column, since a long id beside the texts would leave them little room.
  return table(['Finding'], rows, most, (row) => {
    const [first] = row
    const rule = show.rule && `${icon(first)} **${first.rule}**`
    const where = [rule, code(formatWhere(first)), first.id && code(first.id), markdownText(alsoIn(row))]
    const lines = [where.filter(Boolean).join(' · '), markdownText(first.message), ...evidence(first)]
    return [[...lines, ...(show.fix ? [fixOf(first)] : [])].join('<br>')]
  })
}

export function findingsSection(findings: readonly Finding[], most: number): string {
  if (findings.length === 0) return ''
  const heading = `### Findings: ${tallyFindings(findings)}`
  const rows = mergeAcrossLocales(findings)
  if (rows.length <= Math.min(FOLD_FROM, most))
    return `${heading}\n\n${findingTable(rows, most, { rule: true, fix: true })}`

  // A long list is folded by rule, below the first error of each.
  const rules = byRule(findings)
  const firsts = rules.filter(([{ level }]) => level === 'error').map(([first]): FindingGroup => [first])
  const folds = rules.map((same) => ruleFold(same, Math.min(most, MOST.rows)))
  const sample = firsts.length > 0 ? [findingTable(firsts, most, { rule: true, fix: true })] : []
  return [heading, ...sample, ...folds].join('\n\n')
}

function ruleFold(findings: FindingGroup, most: number): string {
  const [first] = findings
  const locales = new Set(findings.flatMap(({ locale }) => locale ?? [])).size
  const summary = `${icon(first)} <b>${first.rule}</b>: ${formatNumber(findings.length)}${locales > 1 ? ` in ${locales} locales` : ''}`
  const counts = countsByLocale(findings, MOST.locales)
  const hasOneFix = findings.every(({ fix }) => fix === first.fix)
  const rows = sampleOf(findings, most)
  const hidden = findings.length - rows.flat().length
  const parts = [
    counts && `**By locale:** ${markdownText(counts)}`,
    hasOneFix && fixOf(first),
    findingTable(rows, most, { rule: false, fix: !hasOneFix }),
    hidden > 0 && andMore(hidden),
  ]
  return fold(summary, parts.filter(Boolean).join('\n\n'))
}

export function preexistingSection(findings: readonly Finding[]): string {
  if (findings.length === 0) return ''
  const rules = byRule(findings)
  const body = table(['Rule', '>Findings', 'First'], rules, rules.length, (same) => [
    `${icon(same[0])} ${same[0].rule}`,
    formatNumber(same.length),
    code(formatWhere(same[0])),
  ])
  return fold(`Already there before this change, and not counted: ${tallyFindings(findings)}`, body)
}
