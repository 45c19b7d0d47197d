import { isTestFile } from '../../files/file-kinds.ts'
import type { Mention } from '../../model/message.ts'
import { groupBy } from '../../text/collections.ts'
import { wildcardMatcher } from '../../text/wildcard.ts'
import type { Sign, Sought } from './sign.ts'

export type PlacedSign = Omit<Sign, 'offset'> & { file: string; line: number; isScanned: boolean }

/** A place in the app's own code tells a reader more than one in its tests. */
const testsLast = (signs: readonly PlacedSign[]): PlacedSign[] => [
  ...signs.filter(({ file }) => !isTestFile(file)),
  ...signs.filter(({ file }) => isTestFile(file)),
]

export const firstUnbounded = (signs: readonly PlacedSign[]): PlacedSign | undefined =>
  testsLast(signs.filter(({ kind }) => kind === 'unbounded'))[0]

/** For each sought id that any sign speaks for, the sign that speaks for it most plainly. */
export function matchSigns(found: readonly PlacedSign[], sought: Sought): Map<string, Mention> {
  const signs = testsLast(found)
  const mentions = new Map<string, Mention>()
  function note(id: string, kind: Mention['kind'], { text, file, line }: PlacedSign): void {
    if (!mentions.has(id)) mentions.set(id, { kind, text, file, line })
  }
  for (const sign of signs) {
    if (sign.kind === 'literal') note(sign.text, sign.isScanned ? 'literal' : 'unscanned', sign)
  }
  for (const sign of signs) {
    if (sign.kind === 'text') for (const id of sought.texts.get(sign.text) ?? []) note(id, 'text', sign)
  }
  // There may be thousands of patterns and of ids, but a pattern fits only ids that start as it does.
  const idsByInitial = groupBy(sought.ids, (id) => id[0])
  const fitting = new Map<string, PlacedSign>()
  for (const sign of patternsThatCount(signs)) {
    const fits = wildcardMatcher(sign.text)
    for (const id of sign.text[0] === '*' ? sought.ids : (idsByInitial.get(sign.text[0]) ?? [])) {
      if (fits(id) && !fitting.has(id)) fitting.set(id, sign)
    }
  }
  for (const id of sought.ids) {
    const sign = fitting.get(id)
    if (sign) note(id, 'computed', sign)
  }
  return mentions
}

/** Each pattern once, and the one that says most about an id first. */
function patternsThatCount(signs: readonly PlacedSign[]): PlacedSign[] {
  const unbounded = signs.filter(({ kind }) => kind === 'unbounded')
  const carriers = new Set(unbounded.flatMap((sign) => sign.carriers ?? []))
  const canBeUnbounded = (guess: PlacedSign) =>
    unbounded.length > 0 && (guess.carriers?.some((name) => carriers.has(name)) ?? true)
  const counting = [
    ...signs.filter(({ kind }) => kind === 'computed'),
    ...signs.filter((sign) => sign.kind === 'guess' && canBeUnbounded(sign)),
  ]
  const firsts = new Map<string, PlacedSign>()
  for (const sign of counting) if (!firsts.has(sign.text)) firsts.set(sign.text, sign)
  const known = ({ text }: PlacedSign) => text.replaceAll('*', '').length
  return [...firsts.values()].sort((left, right) => known(right) - known(left))
}
