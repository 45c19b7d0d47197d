import { listOf, quote } from '../../text/words.ts'
import type { CatalogRule, CheckInput, Observation } from '../rule.ts'

export function* duplicateId({
  overridden,
  merged,
}: Pick<CheckInput, 'overridden' | 'merged'>): ReturnType<CatalogRule> {
  for (const [id, others] of overridden) {
    const used = merged.messages.get(id)?.code
    if (!used) continue
    const places = others.map((other) => `${quote(other.defaultMessage ?? '')} at ${other.file}:${other.line()}`)
    yield {
      id,
      place: { code: used },
      subject: [...new Set([used, ...others].map(({ defaultMessage }) => defaultMessage))].sort().join('\0'),
      message: `This id is ${quote(used.defaultMessage ?? '')} at ${used.file}:${used.line()}, but ${listOf(places, 3)}. The app shows the former in every place.`,
      fix: 'Give each text an id of its own, or make the texts the same.',
    } satisfies Observation
  }
}
