import { formatNumber, truncate } from '../text/words.ts'
import { markdownCode } from './escape.ts'

/** Longer lists start folded. */
export const FOLD_FROM = 12

export const code = (text: string) => markdownCode(truncate(text, 120))

export const andMore = (hidden: number) => `… and ${formatNumber(hidden)} more, which the JSON report lists.`

/** A title that starts with > is aligned to the right. */
export function table<T>(header: string[], items: readonly T[], most: number, cells: (item: T) => string[]): string {
  const rules = header.map((title) => (title.startsWith('>') ? '--:' : ':--'))
  const rows = [header.map((title) => title.replace(/^>/, '')), rules, ...items.slice(0, most).map(cells)]
  const more = items.length > most ? `\n\n${andMore(items.length - most)}` : ''
  return rows.map((row) => `| ${row.join(' | ')} |`).join('\n') + more
}

export const fold = (summary: string, body: string) => `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`
