import type { FileChange } from '../model/changes.ts'
import { formatWhere, type UserError } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import type { SyncResult } from '../sync/result.ts'
import { groupBy } from '../text/collections.ts'
import { count, formatNumber, listOf, quote, quoteBoth, truncate } from '../text/words.ts'
import { defuse, plainText } from './escape.ts'
import { bracketed, evidenceLines } from './evidence.ts'
import { alsoIn, byRule, countsByLocale, type FindingGroup, sampleOf } from './finding-groups.ts'
import { previewDiff } from './preview.ts'
import {
  byInterest,
  outOfDate,
  tallyCatalogs,
  tallyFile,
  tallyFindings,
  tallyMessages,
  tallyReturned,
} from './tally.ts'
import { translatedShare } from './translated-share.ts'

export interface TerminalOptions {
  /** The files have been written; otherwise they are out of date, and their diff is shown. */
  written: boolean
  color: boolean
  fixCommand?: string
}

const MOST = { messages: 8, files: 12, diffs: 3, diffLines: 16, errors: 5, warnings: 3, locales: 8 }
const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36, fault: '1;4;31' }

/** Escapes as it paints, so that no text reaches the terminal any other way. */
type Paint = (text: string, style?: keyof typeof STYLES) => string

const painter =
  (color: boolean): Paint =>
  (text, style) =>
    color && style ? `\x1b[${STYLES[style]}m${plainText(text)}\x1b[0m` : plainText(text)

export function renderTerminal(result: SyncResult, options: TerminalOptions): string {
  const paint = painter(options.color)
  const sections = [
    messageSection(result, paint),
    earlierTranslations(result, paint),
    machineSection(result, paint),
    fileSection(result.files, options, paint),
    ...byRule(result.findings).map((same) => findingSection(same, paint)),
    [...coverageLine(result, paint), ...result.notes.map((note) => paint(note, 'dim'))],
    verdict(result, options, paint),
  ]
  // Texts that are harmless apart may spell a workflow command once they are joined.
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(defuse).join('\n')}\n`)
    .join('\n')
}

export function renderError({ message, fix, where }: UserError, color: boolean): string {
  const paint = painter(color)
  const place = where.file === undefined ? '' : `${paint(formatWhere(where), 'bold')}: `
  return `${paint('error', 'red')} ${place}${paint(message)}\n${paint('fix', 'cyan')}   ${paint(fix)}\n`
}

function capped(lines: string[], most: number, paint: Paint): string[] {
  if (lines.length <= most + 1) return lines
  return [...lines.slice(0, most), paint(`  … and ${formatNumber(lines.length - most)} more`, 'dim')]
}

function messageSection(result: SyncResult, paint: Paint): string[] {
  const { added, changed, renamed, removed } = result.messages
  const retired = new Set(result.retired.map(({ id }) => id))
  const going = (id: string, translations: number) =>
    translations > 0 ? `with ${count(translations, 'translation')}${retired.has(id) ? ' retired' : ''}` : ''
  const text = (value: string | undefined) => (value === undefined ? '' : quote(value, 60))
  const list = <T>(items: T[], sign: string, style: keyof typeof STYLES, describe: (item: T) => [string, string]) =>
    capped(
      items
        .map(describe)
        .map(([id, rest]) => `  ${paint(`${sign} ${truncate(id, 120)}`, style)}  ${paint(rest)}`.trimEnd()),
      MOST.messages,
      paint,
    )
  const lines = [
    ...list(added, '+', 'green', (item) => [item.id, text(item.text)]),
    ...list(changed, '~', 'yellow', ({ id, from, to }) => [id, quoteBoth(from, to, 60).join(' → ')]),
    ...list(renamed, '>', 'cyan', ({ from, to }) => [to, `renamed from ${truncate(from, 120)}`]),
    ...list(removed, '-', 'red', (item) => [item.id, `${text(item.text)} ${going(item.id, item.translations)}`.trim()]),
  ]
  return lines.length > 0 ? [`${paint('Messages:', 'bold')} ${tallyMessages(result)}`, ...lines] : []
}

function earlierTranslations(result: SyncResult, paint: Paint): string[] {
  const returned = tallyReturned(result)
  const suggestions = result.suggestions.map(({ id, from, translations }) => {
    const texts = Object.entries(translations).map(([locale, text]) => `${locale} ${quote(text, 60)}`)
    const earlier = `${quote(from.text, 60)} (${truncate(from.id, 40)}) has ${listOf(texts, 2)}`
    return `  ${paint(truncate(id, 120), 'cyan')}  ${paint(earlier)}`
  })
  return [
    ...(returned ? [`${paint('Brought back:', 'bold')} ${paint(returned)}`] : []),
    ...(suggestions.length > 0 ? [paint('Suggestions, not written:', 'bold')] : []),
    ...capped(suggestions, MOST.messages, paint),
  ]
}

function machineSection({ machineTranslations }: SyncResult, paint: Paint): string[] {
  const lines = machineTranslations.map(
    ({ locale, id, source, text }) =>
      `  ${paint(`${locale} ${truncate(id, 120)}`, 'green')}  ${paint(`${quote(source, 60)} → ${quote(text, 60)}`)}`,
  )
  return lines.length > 0
    ? [paint('Translated by machine, to be reviewed:', 'bold'), ...capped(lines, MOST.messages, paint)]
    : []
}

function fileSection(files: readonly FileChange[], { written }: TerminalOptions, paint: Paint): string[] {
  if (files.length === 0) return []
  const ordered = byInterest(files)
  const width = Math.min(50, Math.max(...ordered.slice(0, MOST.files + 1).map(({ path }) => path.length)))
  const ids = ({ added, updated, removed }: FileChange) =>
    listOf(
      [...added.map((id) => `+${id}`), ...updated.map((id) => `~${id}`), ...removed.map((id) => `-${id}`)].map((id) =>
        truncate(id, 40),
      ),
      3,
    )
  const rows = ordered.map((file) => {
    const listed = !written && file.after ? ids(file) : ''
    const detail = listed && paint(`: ${listed}`, 'dim')
    return `  ${paint(file.path.padEnd(width))}  ${tallyFile(file)}${detail}`
  })
  const translators = ordered.filter(({ role }) => role === 'locale' || role === 'source-catalog')
  const previewed = written ? [] : (translators.length > 0 ? translators : ordered).slice(0, MOST.diffs)
  const diffs = previewed.flatMap((file) => [
    '',
    paint(`--- ${file.path}`, 'bold'),
    ...previewDiff(file, MOST.diffLines).map((line) => paint(line, DIFF_STYLES.get(line.charAt(0)))),
  ])
  return [paint(written ? 'Updated:' : 'Out of date:', 'bold'), ...capped(rows, MOST.files, paint), ...diffs]
}

const DIFF_STYLES = new Map<string, keyof typeof STYLES>([
  ['+', 'green'],
  ['-', 'red'],
  ['@', 'dim'],
  ['…', 'dim'],
])

function findingSection(findings: FindingGroup, paint: Paint): string[] {
  const [{ level, rule }] = findings
  const shown = sampleOf(findings, level === 'error' ? MOST.errors : MOST.warnings)
  const number = findings.length > 1 ? ` (${formatNumber(findings.length)})` : ''
  const lines = [`${paint(level, level === 'error' ? 'red' : 'yellow')} ${paint(rule, 'bold')}${number}`]
  for (const [index, row] of shown.entries()) {
    const [finding] = row
    const subject = [truncate(finding.id ?? '', 120), alsoIn(row)].filter(Boolean).join(', ')
    lines.push(`  ${paint(formatWhere(finding), 'cyan')}  ${paint(subject)}`.trimEnd(), `    ${paint(finding.message)}`)
    lines.push(...evidence(finding, paint))
    if (finding.fix !== shown[index + 1]?.[0].fix) lines.push(...fixLines(finding, paint))
  }
  const hidden = findings.length - shown.flat().length
  if (hidden === 0) return lines
  const counts = countsByLocale(findings, MOST.locales)
  lines.push(paint(`  … and ${formatNumber(hidden)} more; the JSON report has all`, 'dim'))
  return counts ? [...lines, paint(`  By locale: ${counts}`)] : lines
}

function evidence(finding: Finding, paint: Paint): string[] {
  return evidenceLines(finding).map(({ label, before, marked, after }) => {
    const fault = marked && paint(bracketed(marked), 'fault')
    return `      ${paint(label.padEnd('Translation'.length), 'dim')}  ${paint(before)}${fault}${paint(after)}`
  })
}

/** A command gets a line of its own, to be copied. */
function fixLines({ fix, command }: Finding, paint: Paint): string[] {
  if (!command || !fix.endsWith(command)) return [`    ${paint(`Fix: ${fix}`, 'dim')}`]
  const words = fix.slice(0, -command.length).trimEnd()
  return [`    ${paint(`Fix: ${words}`, 'dim')}`, `      ${paint(command, 'bold')}`]
}

function coverageLine({ locales }: SyncResult, paint: Paint): string[] {
  return [...groupBy(locales, ({ catalog }) => catalog)].map(([catalog, own], _, all) => {
    const shares = own
      .toSorted((left, right) => right.translated - left.translated)
      .map((entry) => `${entry.locale} ${translatedShare(entry)}`)
    return `${paint(all.length > 1 ? `Translated in ${catalog}:` : 'Translated:', 'bold')} ${paint(listOf(shares, MOST.locales))}`
  })
}

function verdict(result: SyncResult, { written, fixCommand }: TerminalOptions, paint: Paint): string[] {
  const { files, findings, preexisting, failed } = result
  const drifts = files.length > 0 && !written
  const state = drifts
    ? outOfDate(files.length)
    : `${files.length > 0 ? `Updated ${count(files.length, 'file')}` : 'Up to date'}: ${tallyCatalogs(result)}`
  const found = findings.length > 0 ? `Found ${tallyFindings(findings)}.` : ''
  const older = preexisting.length > 0 ? ` Not counted, as already there: ${tallyFindings(preexisting)}.` : ''
  const sentences = failed && !drifts ? [found, `${state}.`] : [`${state}.`, found]
  const line =
    paint(`${drifts || failed ? '✗' : '✓'} ${sentences.join(' ').trim()}`, drifts || failed ? 'red' : 'green') + older
  return drifts && fixCommand ? [line, `  To update, run: ${paint(fixCommand, 'bold')}`] : [line]
}

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb'
}
