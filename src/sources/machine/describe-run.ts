import type { Finding } from '../../model/finding.ts'
import { count, formatNumber, listOf } from '../../text/words.ts'
import { gapsLeftIn, type Task, withinLimit } from './translation-run.ts'
import type { Gap } from './translator.ts'

/** `12 texts (de 7 and fr 5)`, or nothing if there are none. */
function tally(shares: readonly { task: Task; size: number }[]): string {
  const byLocale = new Map<string, number>()
  for (const { task, size } of shares) {
    if (size > 0) byLocale.set(task.locale.name, (byLocale.get(task.locale.name) ?? 0) + size)
  }
  const total = [...byLocale.values()].reduce((sum, size) => sum + size, 0)
  const parts = [...byLocale].map(([locale, size]) => `${locale} ${formatNumber(size)}`)
  return total > 0 ? `${count(total, 'text')} (${listOf(parts, 20)})` : ''
}

const NOTHING = 'There is nothing to translate.'

const charactersIn = (gaps: readonly Gap[]) => gaps.reduce((sum, { source }) => sum + [...source].length, 0)

export function describeDryRun(tasks: readonly Task[], limit: number): string[] {
  const round = withinLimit(tasks, limit)
  if (round.length === 0) return [NOTHING]
  const sent = new Map(round.map(({ task, gaps }) => [task, gaps.length]))
  const characters = count(charactersIn(round.flatMap(({ gaps }) => gaps)), 'character')
  const left = tally(tasks.map((task) => ({ task, size: task.gaps.length - (sent.get(task) ?? 0) })))
  const notes = [`Would send ${tally([...sent].map(([task, size]) => ({ task, size })))}, with ${characters}.`]
  return left ? [...notes, `With translate-limit at ${formatNumber(limit)}, that leaves ${left}.`] : notes
}

/** `limit` is undefined if a fault, and not the limit, ended the run. */
export function describeRun(tasks: readonly Task[], limit: number | undefined): string[] {
  if (tasks.every(({ gaps }) => gaps.length === 0)) return [NOTHING]
  const tallyOf = (sizeOf: (task: Task) => number) => tally(tasks.map((task) => ({ task, size: sizeOf(task) })))
  const translated = tallyOf((task) => task.translated.size)
  const withheld = tallyOf((task) => task.withheld.size)
  const left = tallyOf((task) => gapsLeftIn(task).length)
  const unchanged = tallyOf((task) => task.gaps.filter(({ id, source }) => task.translated.get(id) === source).length)
  const reason = limit === undefined ? '' : `, as translate-limit is ${formatNumber(limit)}`
  return [
    `Translated ${translated || 'nothing'} by machine.`,
    unchanged && `The same as the source text, and so still counted as untranslated: ${unchanged}.`,
    withheld && `Withheld after a second try: ${withheld}.`,
    left && `Left for the next run${reason}: ${left}.`,
    ...new Set(tasks.map(({ unsupported }) => (unsupported ? `${unsupported.message} ${unsupported.fix}` : ''))),
  ].filter(Boolean)
}

/** They are warnings whatever the rule's level, since the files do not have these faults. */
export function withheldFindings({ locale, gaps, withheld }: Task): Finding[] {
  return gaps.flatMap(({ id }) => {
    const file = locale.catalog.fileOf(id)
    return (withheld.get(id) ?? []).map(({ rule, message }) => ({
      rule,
      level: 'warning',
      message: `The machine's translation was withheld. ${message}`,
      fix: 'Translate this message by hand. Until then, every run sends it again.',
      file: file.path,
      line: file.lineOf(id) ?? 1,
      id,
      locale: locale.name,
    }))
  })
}
