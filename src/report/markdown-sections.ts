import { percentOf } from '../checks/measure-coverage.ts'
import type { FileChange } from '../model/changes.ts'
import type { Coverage } from '../model/finding.ts'
import type { SyncResult } from '../sync/result.ts'
import { groupBy } from '../text/collections.ts'
import { count, focusOnDifference, formatNumber, truncate } from '../text/words.ts'
import { codeBlock, markdownText, plainText } from './escape.ts'
import { code, FOLD_FROM, fold, table } from './markdown-blocks.ts'
import { previewDiff } from './preview.ts'
import { byInterest, tallyFile, tallyMessages, tallyReturned } from './tally.ts'
import { translatedShare } from './translated-share.ts'

const prose = (text: string | undefined) => markdownText(truncate(text ?? '', 200))

function rewording(from: string, to: string): string {
  const [before, after] = focusOnDifference(from, to, 200)
  return `<del>${prose(before)}</del><br>${prose(after)}`
}

export function messagesSection(result: SyncResult, most: number): string {
  const { messages } = result
  const retired = new Set(result.retired.map(({ id }) => id))
  const fate = (id: string) => (retired.has(id) ? 'retired' : 'removed')
  // What is lost or reworded needs a reviewer more than what is new.
  const rows = [
    ...messages.removed.map(({ id, text, translations }) => () => [
      'Removed',
      code(id),
      [text && `<del>${prose(text)}</del>`, translations > 0 && `**${count(translations, 'translation')} ${fate(id)}**`]
        .filter(Boolean)
        .join('<br>'),
    ]),
    ...messages.changed.map(({ id, from, to }) => () => ['Changed', code(id), rewording(from, to)]),
    ...messages.renamed.map(({ from, to, text }) => () => ['Renamed', `${code(from)} → ${code(to)}`, prose(text)]),
    ...messages.added.map(({ id, text }) => () => ['Added', code(id), prose(text)]),
  ]
  if (rows.length === 0) return ''
  const body = table(['Change', 'Message', 'Text'], rows, most, (cells) => cells())
  const tally = tallyMessages(result)
  return rows.length > 2 * FOLD_FROM ? `### Messages\n\n${fold(tally, body)}` : `### Messages: ${tally}\n\n${body}`
}

export function earlierTranslationsSection(result: SyncResult, most: number): string {
  const { suggestions } = result
  const returned = tallyReturned(result)
  const body = table(['New message', 'Earlier message', 'Its translations'], suggestions, most, (one) => {
    const texts = Object.entries(one.translations).map(([locale, text]) => `${code(locale)} ${prose(text)}`)
    const shown = texts.length > 3 ? [...texts.slice(0, 3), `and ${texts.length - 3} more`] : texts
    return [code(one.id), `${code(one.from.id)}<br>${prose(one.from.text)}`, shown.join('<br>')]
  })
  const parts = [
    returned && `**Brought back:** ${markdownText(returned)}`,
    suggestions.length > 0 &&
      fold(`${count(suggestions.length, 'suggestion')} from earlier translations, not written`, body),
  ]
  return parts.filter(Boolean).join('\n\n')
}

function bar(entry: Coverage): string {
  const filled = Math.floor(percentOf(entry) / 10)
  return `\`${'█'.repeat(filled)}${'░'.repeat(10 - filled)}\` ${translatedShare(entry)}`
}

export function coverageSection(locales: readonly Coverage[]): string {
  const catalogs = [...groupBy(locales, ({ catalog }) => catalog)]
  const parts = catalogs.map(([catalog, own]) => {
    const sorted = own.toSorted((left, right) => right.translated - left.translated)
    const name = catalogs.length > 1 ? `${code(catalog)}: ` : ''
    if (own.length <= FOLD_FROM) {
      const body = table(['Locale', 'Translated', '>Missing', '>Stale'], sorted, FOLD_FROM, (entry) => [
        code(entry.locale),
        bar(entry),
        formatNumber(entry.total - entry.translated),
        formatNumber(entry.stale),
      ])
      return name ? `${code(catalog)}\n\n${body}` : body
    }
    // Three columns, so that dozens of locales fit on a screen.
    const height = Math.ceil(sorted.length / 3)
    const cells = (entry: Coverage | undefined) =>
      entry ? [code(entry.locale), bar(entry) + (entry.stale ? `, ${entry.stale} stale` : '')] : ['', '']
    const rows = Array.from({ length: height }, (_, row) =>
      [0, 1, 2].flatMap((column) => cells(sorted[row + column * height])),
    )
    const atLeast = (percent: number) => own.filter((entry) => percentOf(entry) >= percent).length
    const summary = `${name}${own.length} locales: ${atLeast(90)} at 90% or more, ${own.length - atLeast(50)} below 50%`
    return fold(
      summary,
      table(
        [1, 2, 3].flatMap(() => ['Locale', 'Translated']),
        rows,
        height,
        (row) => row,
      ),
    )
  })
  return parts.length > 0 ? ['### Coverage', ...parts].join('\n\n') : ''
}

export function filesSection(files: readonly FileChange[], most: number, diffs: number): string {
  if (files.length === 0) return ''
  const ordered = byInterest(files)
  const list = table(['File', 'Entries'], ordered, most, (file) => [code(file.path), tallyFile(file)])
  const previews = ordered
    .slice(0, diffs)
    .map((file) => codeBlock([plainText(`--- ${file.path}`), ...previewDiff(file, 30)], 'diff'))
  const summary = `${count(files.length, 'file')}${diffs > 0 ? ', with the start of the diff' : ''}`
  return `### Files\n\n${fold(summary, [list, ...previews].join('\n\n'))}`
}
