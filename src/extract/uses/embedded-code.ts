import { ScriptError } from '../../script/error.ts'
import { parseScript } from '../../script/parse.ts'

/** The start of front matter, a script element, a line of MDX, an expression in braces, or an attribute's value. */
const OPENING =
  /(?<![\s\S])---\n|<script\b[^>]*>|^(?=(?:import|export) )|(?:([\w-]{1,50})=)?\{|(?<=[\s:@])([\w-]{1,50})=(["'])/gm
const LONGEST_EXPRESSION = 5000
/** Only what builds a string, calls a function or names a descriptor is worth parsing. */
const MAY_USE_AN_ID = /[`+(]|\bid\b|defaultMessage/

interface Piece {
  /** Statements, with as many line ends as the text that they replace. */
  code: string
  end: number
}

/**
 * The JavaScript in a file of markup, such as Astro, MDX, Vue or Svelte, as one script with the same lines. It knows
 * none of these languages: whatever stands where code usually does, and parses, is taken for code.
 */
export function embeddedCode(markup: string): string {
  const opening = new RegExp(OPENING)
  let script = ''
  let copied = 0
  for (let match = opening.exec(markup); match; match = opening.exec(markup)) {
    const start = match.index + match[0].length
    const piece = readings(markup, match).find(({ code }) => parses(code))
    opening.lastIndex = Math.max(piece?.end ?? start, match.index + 1)
    if (!piece) continue
    script += `${markup.slice(copied, start).replace(/[^\n]+/g, '')};${piece.code};`
    copied = piece.end
  }
  return script
}

function readings(markup: string, match: RegExpExecArray): Piece[] {
  const { 0: opener, 1: nameBeforeBrace, 2: nameBeforeQuote, 3: quote } = match
  const start = match.index + opener.length
  const upTo = (closer: string) => {
    const found = markup.indexOf(closer, start)
    return found < 0 ? markup.length : found
  }
  if (!quote && !opener.endsWith('{')) {
    // A script that ends in a line comment would swallow what follows it on that line.
    const end = upTo(opener === '' ? '\n\n' : opener.startsWith('<') ? '</script' : '\n---')
    return [{ code: markup.slice(start, end).replace(/(?<=^|\s)\/\/[^\n]*$/, ''), end }]
  }

  const end = quote ? upTo(quote) : closingBrace(markup, start)
  if (end - start > LONGEST_EXPRESSION) return []
  const name = nameBeforeBrace ?? nameBeforeQuote
  const inside = markup.slice(start, end)
  // Svelte writes id="status.{name}" for a template.
  const asTemplate = quote && inside.includes('{') ? [`\`${inside.replaceAll('{', '${')}\``] : []
  return [inside, ...asTemplate]
    .filter((expression) => MAY_USE_AN_ID.test(expression))
    .map((expression) => ({ code: name ? `({ '${name}': (${expression}) })` : `(${expression})`, end }))
}

function closingBrace(markup: string, start: number): number {
  let depth = 1
  const limit = Math.min(markup.length, start + LONGEST_EXPRESSION)
  for (let index = start; index < limit; index++) {
    if (markup[index] === '{') depth++
    else if (markup[index] === '}' && --depth === 0) return index
  }
  return Number.POSITIVE_INFINITY
}

function parses(code: string): boolean {
  try {
    parseScript(code, 'embedded')
    return true
  } catch (error) {
    if (error instanceof ScriptError) return false
    throw error
  }
}
