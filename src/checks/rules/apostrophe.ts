import { type Outline, plurals } from '../../icu/outline.ts'
import type { TextRule } from '../rule.ts'

/** The start of a placeholder or tag. In the text that is shown, only an apostrophe can have put it there. */
const SYNTAX = /\{\s*([^\s{}<>,]+)\s*[},]|<\/?([a-z][\w-]*)>/gi

const shownSyntax = ({ literals }: Outline) =>
  literals.flatMap(({ value }) => [...value.matchAll(SYNTAX)]).map(([all, value, tag]) => ({ all, name: value ?? tag }))

export const apostrophe: TextRule = ({ text, source }) => {
  if (text.syntax === 'legacy' || !text.text.includes("'")) return undefined
  const meant = source ? shownSyntax(source) : []
  const hidden = shownSyntax(text).find(({ all, name }) => {
    // '{name}' may be meant to show its braces, if no source text says otherwise or the value is shown too; l'{name} is not.
    if (!source || (text.uses.some(({ value }) => value === name) && text.text.includes(`'${all}'`))) {
      return /[a-z\xc0-\u1fff]$/i.test(text.text.slice(0, Math.max(0, text.text.indexOf(`'${all}`))))
    }
    return source.uses.some(({ value }) => value === name) && !meant.some((other) => other.name === name)
  })
  const hidesCount = plurals(text).length > 0 && /[a-z\xc0-\u1fff]'#/i.test(text.text) && text.counting.length === 0
  const shown = hidden?.all.replace(/,$/, ', ...}') ?? (hidesCount ? '#' : undefined)
  if (shown === undefined) return undefined
  const written = `'${hidden?.all ?? '#'}`
  const start = text.text.indexOf(written)
  return {
    at: start < 0 ? undefined : { start, end: start + written.length },
    example: {},
    message: `An apostrophe turns ${shown} into plain text, so the app shows it as it is written.`,
    fix: "Write the apostrophe as ’ or double it ('').",
  }
}
