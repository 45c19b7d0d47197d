import { codePointOf, isInvisible } from '../checks/odd-character.ts'
import type { Finding, Span } from '../model/finding.ts'
import { truncate } from '../text/words.ts'

/** One line below a finding. `marked` is the fault, and is empty where there is none to point at. */
export interface EvidenceLine {
  label: string
  before: string
  marked: string
  after: string
}

const LENGTH = 160
const CONTEXT = 50

/** The source text, the translation and what users see, as far as the finding has them. */
export function evidenceLines({ source, translation, marked, shown }: Finding): EvidenceLine[] {
  const lines: EvidenceLine[] = []
  if (source !== undefined) lines.push(excerpt('Source', source, marked?.in === 'source' ? marked : undefined))
  if (translation !== undefined) {
    lines.push(excerpt('Translation', translation, marked?.in === 'translation' ? marked : undefined))
  }
  // A plain text is shown as it is written, which needs no second line.
  if (shown && shown.text !== translation) {
    const text = shown.text.trim() || '(nothing)'
    lines.push(excerpt('Users see', shown.value === undefined ? text : `${shown.value} → ${text}`, undefined))
  }
  return lines
}

function excerpt(label: string, text: string, mark: Span | undefined): EvidenceLine {
  if (!mark) return { label, before: truncate(text, LENGTH), marked: '', after: '' }
  const context = text.length > LENGTH ? CONTEXT : LENGTH
  const before = text.slice(0, mark.start)
  return {
    label,
    before: before.length > context ? `…${before.slice(-context).replace(/^[\udc00-\udfff]/, '')}` : before,
    marked: visible(truncate(text.slice(mark.start, mark.end), LENGTH)),
    after: truncate(text.slice(mark.end), context),
  }
}

/** A mark around nothing but an invisible character would look like a mistake. */
const visible = (marked: string) =>
  /^\s$/.test(marked) || (marked.length === 1 && isInvisible(marked)) ? `<${codePointOf(marked)}>` : marked

/** For places that have no styles. */
export const bracketed = (marked: string): string => marked && `⟦${marked}⟧`
