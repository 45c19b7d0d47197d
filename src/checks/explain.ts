import { TYPE } from '@formatjs/icu-messageformat-parser'
import { outlineOf } from '../icu/outline.ts'
import { render, sampleValues } from '../icu/render.ts'
import type { Evidence } from '../model/finding.ts'
import { blameOddCharacter } from './odd-character.ts'
import type { JudgedText, Problem, TextFault, TextRule } from './rule.ts'

/** Adds to a rule's fault what a reviewer needs to judge it. `source` is given as written, since it may not parse. */
export function explain(
  fault: TextFault,
  check: TextRule,
  judged: JudgedText,
  source: string | undefined,
): Problem & Evidence {
  const { text, syntax } = judged.text
  const cause = blameOddCharacter(text, (mended) => {
    const outline = outlineOf(mended, syntax)
    return outline.error !== undefined || check({ ...judged, text: outline }) !== undefined
  })
  const at = cause?.at ?? fault.at
  return {
    message: cause ? `${fault.message} ${cause.message}` : fault.message,
    fix: cause?.fix ?? fault.fix,
    source,
    translation: text,
    marked: at ? { in: 'translation', ...at } : fault.atSource && { in: 'source', ...fault.atSource },
    shown: shownFor(fault, judged),
  }
}

function shownFor({ example }: TextFault, { text, source, locale }: JudgedText): Evidence['shown'] {
  if (!example) return undefined
  // The code passes the kind of value that the source text needs. Of a plain one, the translation may know more.
  const passed = sampleValues(source?.uses.filter(({ type }) => type !== TYPE.argument) ?? [])
  const shown = render(text, locale, { ...passed, ...example })
  const [value] = Object.values(example)
  return shown === undefined ? undefined : { value, text: shown }
}
