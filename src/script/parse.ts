import { type ParseError, type ParserOptions, type ParserPlugin, parse } from '@babel/parser'
import { messageOf } from '../model/errors.ts'
import { inMegabytes, LIMITS } from '../model/limits.ts'
import { lineAt } from '../text/lines.ts'
import { ScriptError } from './error.ts'
import { type ImportLoader, type Script, scriptOf } from './script.ts'

const FLOW: ParserPlugin[] = ['jsx', ['flow', { all: true }]]
const TYPESCRIPT: ParserPlugin[] = ['typescript']
const TSX: ParserPlugin[] = ['jsx', 'typescript']
const PROPOSALS: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'exportDefaultFrom',
  'doExpressions',
  'functionBind',
]

/** The code is read and never run, so it may break rules that leave its meaning plain, such as by declaring a name twice. */
const OPTIONS: ParserOptions = { sourceType: 'module', errorRecovery: true, attachComment: false }

/** The errors from which the parser recovers only by guessing what was meant. */
const BAD_SYNTAX = /^(MissingSemicolon|UnexpectedToken$|Unterminated|InvalidEscapeSequence$|InvalidCodePoint)/

/** The dialects to try, the likeliest first. Projects do put type annotations in `.js`. */
function dialectsOf(path: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/.test(path)) return [TYPESCRIPT, TSX]
  return /\.[cm]?jsx?$/.test(path) ? [FLOW, TSX] : [TSX, TYPESCRIPT]
}

/** Parses JavaScript, TypeScript, JSX or Flow, or throws a ScriptError. With `load`, values are followed through imports. */
export function parseScript(text: string, path: string, load?: ImportLoader): Script {
  if (text.length > LIMITS.sourceFileBytes) {
    throw new ScriptError(`it is over the limit of ${inMegabytes(LIMITS.sourceFileBytes)}`)
  }
  let furthest: ParseError | undefined
  for (const dialect of dialectsOf(path)) {
    try {
      const { program, comments, errors } = parse(text, { ...OPTIONS, plugins: [...dialect, ...PROPOSALS] })
      const badSyntax = errors?.find(({ reasonCode }) => BAD_SYNTAX.test(reasonCode))
      if (badSyntax) throw badSyntax
      return scriptOf({ path, text, program, comments: comments ?? [] }, load)
    } catch (error) {
      if (error instanceof RangeError) throw new ScriptError('it is nested too deeply to be parsed')
      // The dialect that reads furthest is the file's own, so its error is the real one.
      if (!furthest || offsetOf(error) > offsetOf(furthest)) furthest = error as ParseError
    }
  }
  const cause = messageOf(furthest).replace(/\.? \(\d+:\d+\)$/, '')
  throw new ScriptError(`it does not parse (${cause})`, lineAt(text, offsetOf(furthest)))
}

const offsetOf = (error: unknown): number => (error as Partial<ParseError> | undefined)?.pos ?? 0
