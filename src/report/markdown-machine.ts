import type { MachineTranslation } from '../model/changes.ts'
import { groupBy } from '../text/collections.ts'
import { count, truncate } from '../text/words.ts'
import { markdownText } from './escape.ts'
import { code, FOLD_FROM, fold, table } from './markdown-blocks.ts'

const HOW_TO_REVIEW =
  'Nobody has reviewed these. Correct a text in its locale file, or mark it as right with `g11n-sync accept`.'

const prose = (text: string) => markdownText(truncate(text, 600))

/** A table for each locale, since a reviewer reads one language. Each gets its share of four times `rows`. */
export function machineSection(translations: readonly MachineTranslation[], rows: number): string {
  if (translations.length === 0) return ''
  const byLocale = groupBy(translations, ({ locale }) => locale)
  const most = Math.ceil((4 * rows) / byLocale.size)
  const tables = [...byLocale].map(([locale, own]) => {
    const title = `${code(locale)}: ${count(own.length, 'text')}`
    const body = table(['Message', 'Source text', 'Translation'], own, most, ({ id, source, text }) => [
      code(id),
      prose(source),
      prose(text),
    ])
    return translations.length > 2 * FOLD_FROM ? fold(title, body) : `${title}\n\n${body}`
  })
  return ['### Translated by machine', HOW_TO_REVIEW, ...tables].join('\n\n')
}
