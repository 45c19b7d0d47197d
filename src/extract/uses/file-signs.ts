import { ScriptError } from '../../script/error.ts'
import { parseScript } from '../../script/parse.ts'
import type { ImportLoader, Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import { Lines } from '../../text/lines.ts'
import { withoutMarkupComments } from '../templates/markup.ts'
import { embeddedCode } from './embedded-code.ts'
import { quotedFinder, unquoted } from './plain-text.ts'
import { scriptSigns } from './script-signs.ts'
import { NAMESPACE, type Sign, type Sought } from './sign.ts'

/** A sign in the code that is embedded in markup has a line, but no offset. */
export type SignOnLine = Omit<Sign, 'offset'> & { line: number; offset?: number }

export const SCRIPT = /\.[cm]?[jt]sx?$/
const MARKUP = /\.(vue|svelte|astro|mdx|marko|html?|hbs|ejs|g[jt]s)$/

/** A file of this size that asks for no message is generated code, and would take most of the time to parse. */
const LARGE = 500_000
const ASKS_FOR_MESSAGES = /formatMessage|FormattedMessage|defineMessage|(?:use|get)Translations\b|\bt\(/

/** The start of an id that is joined to something, in code whose syntax is not known. */
const OPEN_ENDED = /(?<=['"`])[^\s'"`{}$#]{1,200}(?=[$#]?\{|['"]\s*[+~]|(?<=\w[._])['"] +[\w@(])/g

const openEndedSigns = (text: string): Sign[] =>
  [...text.matchAll(OPEN_ENDED)]
    .filter(([start]) => NAMESPACE.test(start))
    .map(({ 0: start, index }) => ({ kind: 'computed', text: `${start}*`, offset: index }))

/** What `read` makes of a script. It is undefined if the script does not parse, or nests too deeply to be followed. */
export function fromScript<T>(
  text: string,
  path: string,
  load: ImportLoader | undefined,
  read: (script: Script) => T,
): T | undefined {
  try {
    return read(parseScript(text, path, load))
  } catch (error) {
    if (error instanceof ScriptError || error instanceof RangeError) return undefined
    throw error
  }
}

/** Gives the ways to find the signs in one file, by how much is known of its syntax. */
export function signReader(sought: Sought, load: ImportLoader) {
  const quotedIds = quotedFinder(sought.ids)
  const quotedTexts = quotedFinder(new Set(sought.texts.keys()))

  function onLines(signs: Sign[], text: string): SignOnLine[] {
    const lines = new Lines(text)
    return signs.map((sign) => ({ ...sign, line: lines.lineAt(sign.offset) }))
  }

  /** In a file of any kind: the ids that stand in it, but not those in the comments of a script. */
  function inData(text: string, path: string): SignOnLine[] {
    const words = [...quotedIds(text), ...unquoted(text, sought.ids)]
    const isScript = words.length > 0 && SCRIPT.test(path) && text.length <= LARGE
    const comments = (isScript && fromScript(text, path, load, (script) => script.comments)) || []
    const signs = words
      .filter(({ offset }) => !comments.some(({ start = 0, end = 0 }) => start <= offset && offset < end))
      .map((word): Sign => ({ kind: 'literal', ...word }))
    return onLines(signs, text)
  }

  /** In a file below `source-dir` that is not scanned. It may be data, or code in any language. */
  function inUnscanned(text: string, path: string, project: Project): SignOnLine[] {
    if (SCRIPT.test(path)) return inCode(text, path, project)
    if (!MARKUP.test(path)) return [...inData(text, path), ...onLines(openEndedSigns(text), text)]
    return [...inCode(text, path, project), ...inData(withoutMarkupComments(text), path)]
  }

  /** In a script, or in markup with code in it. A script that does not parse is read like markup. */
  function inCode(text: string, path: string, project: Project): SignOnLine[] {
    if (text.length > LARGE && !ASKS_FOR_MESSAGES.test(text)) return inUnknownSyntax(text)
    const signsIn = (script: Script) => onLines(scriptSigns(script, project, sought), script.text)
    const inScript = SCRIPT.test(path) ? fromScript(text, path, load, signsIn) : undefined
    if (inScript) return inScript
    const markup = withoutMarkupComments(text)
    const inEmbedded = fromScript(embeddedCode(markup, project), path, load, signsIn) ?? []
    return [...inUnknownSyntax(markup), ...inEmbedded.map((sign) => ({ ...sign, offset: undefined }))]
  }

  /** The strings and the starts of computed ids, as far as they show without parsing. */
  function inUnknownSyntax(text: string): SignOnLine[] {
    const loose: Sign[] = [
      ...quotedIds(text).map((word): Sign => ({ kind: 'literal', ...word })),
      ...quotedTexts(text)
        .filter(({ offset }) =>
          /default-?message['"]?\s*[:=]\s*\{?\s*$/i.test(text.slice(Math.max(0, offset - 100), offset)),
        )
        .map((word): Sign => ({ kind: 'text', ...word })),
      ...openEndedSigns(text),
    ]
    return onLines(loose, text)
  }

  return { inData, inCode, inUnscanned }
}
