import { unicodeEscape } from '../../text/words.ts'

export type Quoting = 'plain' | 'single' | 'double'

/** Characters that only an escape keeps. YAML 1.1 takes some of them for line ends. */
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u
const HAS_SYNTAX = /^[\s\-?:,[\]{}#&*!|>'"%@`<=]|^\.\.\.|:\s|\s#|[\s:]$|^$/
/** What a reader of YAML 1.1 or 1.2 takes for a boolean, a null, a number or a date. */
const IS_NO_TEXT = /^(y|n|yes|no|on|off|true|false|null|~)$|^\+?[\d._][\w.:+-]*$|^\d{4}-\d/i

/** A text on one line, in the first of these ways that can hold it. Double quotes hold any text. */
export function renderScalar(text: string, preferred: readonly Quoting[]): string {
  for (const quoting of NEEDS_ESCAPE.test(text) ? [] : preferred) {
    if (quoting === 'double') break
    if (quoting === 'single') return `'${text.replaceAll("'", "''")}'`
    if (!HAS_SYNTAX.test(text) && !IS_NO_TEXT.test(text)) return text
  }
  return JSON.stringify(text).replace(new RegExp(NEEDS_ESCAPE, 'gu'), unicodeEscape)
}

export function quotingOf(source: string): Quoting {
  if (source.startsWith('"')) return 'double'
  return source.startsWith("'") ? 'single' : 'plain'
}
