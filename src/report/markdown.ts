import { formatWhere, type UserError } from '../model/errors.ts'
import type { SyncResult } from '../sync/result.ts'
import { count, truncate } from '../text/words.ts'
import { codeBlock, markdownCode, markdownFix, markdownText, plainText } from './escape.ts'
import { findingsSection, preexistingSection } from './markdown-findings.ts'
import { machineSection } from './markdown-machine.ts'
import { coverageSection, earlierTranslationsSection, filesSection, messagesSection } from './markdown-sections.ts'
import { outOfDate, tallyCatalogs, tallyFindings } from './tally.ts'

export interface MarkdownOptions {
  maxBytes: number
  /** A line of Markdown on what was done about the drift. Without it, the report says how to fix the drift. */
  outcome?: string
  /** Paragraphs of Markdown, shown below the verdict. */
  notices?: string[]
  fixCommand?: string
  patchPath?: string
}

/** From the fullest report to the shortest. A table is cut between rows, and then whole sections go. */
const DETAIL_LEVELS = [
  { rows: 100, diffs: 3, sections: 6 },
  { rows: 30, diffs: 0, sections: 6 },
  { rows: 10, diffs: 0, sections: 6 },
  ...[5, 4, 3, 2, 1, 0].map((sections) => ({ rows: 5, diffs: 0, sections })),
]

export function renderMarkdown(result: SyncResult, options: MarkdownOptions): string {
  const head = [verdict(result, options), options.outcome, ...(options.notices ?? [])]
  const fix = howToFix(result, options)
  for (const { rows, diffs, sections } of DETAIL_LEVELS) {
    // In the order shown, each with its rank among those to keep.
    const ranked: [number, string][] = [
      [1, findingsSection(result.findings, rows)],
      [2, machineSection(result.machineTranslations, rows)],
      [2, messagesSection(result, rows)],
      [4, earlierTranslationsSection(result, rows)],
      [5, filesSection(result.files, rows, diffs)],
      [3, coverageSection(result.locales)],
      [6, preexistingSection(result.preexisting)],
      [
        4,
        result.notes
          .slice(0, rows)
          .map((note) => `<sub>${markdownFix(note)}</sub>`)
          .join('<br>\n'),
      ],
    ]
    const kept = ranked.filter(([rank]) => rank <= sections).map(([, section]) => section)
    const isCut = ranked.some(([rank, section]) => rank > sections && section)
    const report = join([
      ...head,
      fix,
      ...kept,
      isCut ? '<sub>Shortened to fit. The JSON report has everything.</sub>' : '',
    ])
    if (Buffer.byteLength(report) <= options.maxBytes) return report
  }
  return join([verdict(result, options)])
}

const join = (parts: (string | undefined)[]) => `${parts.filter(Boolean).join('\n\n')}\n`

function verdict(result: SyncResult, { outcome }: MarkdownOptions): string {
  const { files, findings, failed } = result
  const drifts = files.length > 0 && outcome === undefined
  const written = files.length > 0 ? `${count(files.length, 'file')} updated` : 'the files are up to date'
  const state = drifts ? outOfDate(files.length) : written
  const icon = drifts || failed ? '❌' : findings.length > 0 ? '⚠️' : '✅'
  const found = tallyFindings(findings)
  // What fails the run comes first.
  const parts = drifts ? [state, found] : failed ? [found, state] : [state, found || tallyCatalogs(result)]
  return `## ${icon} Translations: ${parts.filter(Boolean).join('; ')}`
}

function howToFix({ files }: SyncResult, { outcome, fixCommand, patchPath }: MarkdownOptions): string {
  if (files.length === 0 || outcome !== undefined) return ''
  const command = codeBlock([plainText(fixCommand ?? 'g11n-sync update')], 'sh')
  const patch = patchPath ? '\n\nThe same fix is saved as a patch for `git apply`, at the output `patch-path`.' : ''
  return `**How to fix:** run this, then commit the result.\n\n${command}${patch}`
}

export function renderMarkdownError({ message, fix, where }: UserError): string {
  const place = where.file === undefined ? '' : `${markdownCode(formatWhere(where))}: `
  return join([
    '## ❌ Translations: g11n-sync could not finish',
    place + markdownText(truncate(message, 4000)),
    `**Fix:** ${markdownFix(fix)}`,
  ])
}
