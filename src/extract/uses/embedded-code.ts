import { ScriptError } from '../../script/error.ts'
import { parseScript } from '../../script/parse.ts'
import type { Project } from '../../settings/project.ts'
import { componentName } from '../templates/markup.ts'
import { kindOfName } from './descriptor-uses.ts'

/** The start of front matter, a script element, a line of MDX, an expression in braces, or an attribute's value. */
const OPENING =
  /(?<![\s\S])---\n|<script\b[^>]{0,500}>|^(?=(?:import|export) )|(?:([\w-]{1,50})=)?\{|(?<=[\s:@])([\w-]{1,50})=(["'])/gm
const LONGEST_EXPRESSION = 5000
/** Each opening that leads to no code costs a search and a parse, which a file of nothing else must not multiply. */
const MOST_WASTED_CHARACTERS = 20_000_000
/** Only what builds a string, calls a function or names a descriptor is worth parsing. */
const MAY_USE_AN_ID = /[`+(]|\bid\b|defaultMessage/

interface Piece {
  end: number
  /** The ways to read it as statements, each with as many line ends as the text that it replaces. */
  readings: string[]
}

/**
 * The JavaScript in a file of markup, such as Astro, MDX, Vue or Svelte, as one script with the same lines. It knows
 * none of these languages: whatever stands where code usually does, and parses, is taken for code.
 */
export function embeddedCode(markup: string, project: Project): string {
  const opening = new RegExp(OPENING)
  let script = ''
  let copied = 0
  let wasted = 0
  for (let match = opening.exec(markup); match && wasted < MOST_WASTED_CHARACTERS; match = opening.exec(markup)) {
    const start = match.index + match[0].length
    const { end, readings } = pieceAt(markup, match, project)
    const code = readings.find(parses)
    opening.lastIndex = Math.max(code === undefined ? start : end, match.index + 1)
    if (code === undefined) {
      wasted += end - start
      continue
    }
    script += `${lineEndsOf(markup.slice(copied, start))};${code};`
    copied = end
  }
  return script
}

const lineEndsOf = (text: string): string => text.replace(/[^\n]+/g, '')

function pieceAt(markup: string, match: RegExpExecArray, project: Project): Piece {
  const { 0: opener, 1: nameBeforeBrace, 2: nameBeforeQuote, 3: quote } = match
  const start = match.index + opener.length
  const upTo = (closer: string) => {
    const found = markup.indexOf(closer, start)
    return found < 0 ? markup.length : found
  }
  if (!quote && !opener.endsWith('{')) {
    const end = upTo(closerOfBlock(opener))
    // A comment at the very end would swallow the code that is put after it.
    return { end, readings: [markup.slice(start, end).replace(/(?<=^|\s)\/\/[^\n]*$/, '')] }
  }

  const end = quote ? upTo(quote) : closingBrace(markup, start)
  if (end - start >= LONGEST_EXPRESSION) return { end, readings: [] }
  const name = nameBeforeBrace ?? nameBeforeQuote
  const inside = markup.slice(start, end)
  if (quote && name === 'defaultMessage') {
    return { end, readings: [`({ defaultMessage: ${JSON.stringify(inside)} })${lineEndsOf(inside)}`] }
  }
  // Svelte writes id="status.{name}" for a template.
  const asTemplate = quote && inside.includes('{') ? [`\`${inside.replaceAll('{', '${')}\``] : []
  const isExpression = !quote || markup[match.index - 1] === ':'
  if (name === 'id' && kindOfName(tagBefore(markup, match.index), 'tag', project)) {
    // The spread stands for the tag's other attributes, of which one may be the text.
    const ids = isExpression ? [inside] : asTemplate
    return { end, readings: ids.map((id) => `formatMessage({ ...others, id: (${id}) })`) }
  }
  const readings = [inside, ...asTemplate]
    .filter((expression) => MAY_USE_AN_ID.test(expression))
    .map((expression) => (name ? `({ '${name}': (${expression}) })` : `(${expression})`))
  return { end, readings }
}

function closerOfBlock(opener: string): string {
  if (opener.startsWith('<script')) return '</script'
  // The imports and exports of MDX have no opener, and end at an empty line.
  return opener === '' ? '\n\n' : '\n---'
}

/** The name of the last tag that opens before an offset, with `formatted-message` as `FormattedMessage`. */
function tagBefore(markup: string, offset: number): string | undefined {
  const before = markup.slice(Math.max(0, offset - LONGEST_EXPRESSION), offset)
  const name = /^<([\w-]+)/.exec(before.slice(before.lastIndexOf('<')))?.[1]
  return name && componentName(name)
}

function closingBrace(markup: string, start: number): number {
  let depth = 1
  const limit = Math.min(markup.length, start + LONGEST_EXPRESSION)
  for (let index = start; index < limit; index++) {
    if (markup[index] === '{') depth++
    else if (markup[index] === '}' && --depth === 0) return index
  }
  return limit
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
