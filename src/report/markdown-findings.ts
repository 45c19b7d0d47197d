import { formatWhere } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import { formatNumber } from '../text/words.ts'
import { markdownText } from './escape.ts'
import { alsoIn, byRule, type FindingGroup, mergeAcrossLocales } from './finding-groups.ts'
import { code, FOLD_FROM, fold, table } from './markdown-blocks.ts'
import { tallyFindings } from './tally.ts'

const icon = ({ level }: Finding) => (level === 'error' ? '❌' : '⚠️')

function findingTable(rows: readonly FindingGroup[], most: number, show: { rule: boolean; fix: boolean }): string {
  return table(['Where', 'Problem'], rows, most, (row) => {
    const [first] = row
    const where = [code(formatWhere(first)), first.id && code(first.id), markdownText(alsoIn(row))]
    const problem = (show.rule ? `${icon(first)} **${first.rule}**: ` : '') + markdownText(first.message)
    return [
      where.filter(Boolean).join('<br>'),
      show.fix ? `${problem}<br>**Fix:** ${markdownText(first.fix)}` : problem,
    ]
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
  const folds = rules.map((same) => {
    const [first] = same
    const locales = new Set(same.flatMap(({ locale }) => locale ?? [])).size
    const summary = `${icon(first)} <b>${first.rule}</b>: ${formatNumber(same.length)}${locales > 1 ? ` in ${locales} locales` : ''}`
    const hasOneFix = same.every(({ fix }) => fix === first.fix)
    const list = findingTable(mergeAcrossLocales(same), most, { rule: false, fix: !hasOneFix })
    return fold(summary, hasOneFix ? `**Fix:** ${markdownText(first.fix)}\n\n${list}` : list)
  })
  const sample = firsts.length > 0 ? [findingTable(firsts, most, { rule: true, fix: true })] : []
  return [heading, ...sample, ...folds].join('\n\n')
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
