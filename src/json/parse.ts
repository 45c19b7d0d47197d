import { getNodeValue, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { type DecodedText, decodeText } from '../files/decode.ts'
import { UserError } from '../model/errors.ts'
import { LIMITS } from '../model/limits.ts'
import { isRecord } from '../text/json.ts'
import { lineAt } from '../text/lines.ts'
import { findConflict } from './conflict.ts'
import { measure } from './scan.ts'

export interface JsonFile extends DecodedText {
  value: Record<string, unknown>
  hasDuplicateKeys: boolean
}

const SYNTAX_ERRORS: Record<string, string> = {
  CommaExpected: 'a comma is missing before this line, or a quotation mark inside a text is not escaped',
  ColonExpected: 'a colon is missing after a key',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is missing',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'there is more after the closing brace',
  UnexpectedEndOfString: 'a text has no closing quotation mark on its line',
  UnexpectedEndOfComment: 'a comment is not closed',
  InvalidEscapeCharacter: 'a backslash starts no valid escape',
  InvalidUnicode: '\\u is not followed by four hexadecimal digits',
  InvalidCharacter: 'a text holds a raw tab or another control character',
  InvalidSymbol: 'something here is not inside straight double quotes',
}

/** A file that holds one JSON object, perhaps with comments and trailing commas. An absent or blank file is empty. */
export function readJsonFile(bytes: Buffer | undefined, file: string): JsonFile {
  return parseJsonFile(bytes ? decodeText(bytes, file) : { text: '', bom: false }, file)
}

export function parseJsonFile({ text, bom }: DecodedText, file: string): JsonFile {
  if (!/\S/.test(text)) return { text: '', bom: false, value: {}, hasDuplicateKeys: false }
  let value = parseJson(text, file)
  let found = surveyKeys(value, file)
  // Node 24.21's JSON.parse can mistake an escaped key for an earlier one that has a backslash: after {"x":1,"\\":1}
  // it reads {"x":1,"\"":1} as the same object. A misread key always has a backslash, so such a file is read again.
  if (found.hasBackslash) {
    value = parseWithComments(text, file)
    found = surveyKeys(value, file)
  }
  if (!isRecord(value)) {
    const kind = Array.isArray(value) ? 'a list' : 'a single value'
    const fix = 'Write it as { "key": value }, or change the setting that names this file.'
    throw new UserError(`This holds ${kind}, where a JSON object is expected.`, fix, { file, line: 1 })
  }
  return { text, bom, value, hasDuplicateKeys: measure(text).keys !== found.count }
}

const tooDeep = (file: string) =>
  new UserError(
    `This JSON is nested deeper than the limit of ${LIMITS.jsonDepth} levels.`,
    'Check that this is the file you meant.',
    { file, line: 1 },
  )

/** For text that goes to jsonc-parser, which recurses. */
export function refuseDeepJson(text: string, file: string): void {
  if (measure(text).depth > LIMITS.jsonDepth) throw tooDeep(file)
}

/** Objects may have no prototype. Of a key that stands twice, the last value counts. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return parseWithComments(text, file)
  }
}

export const conflictError = (file: string, line: number): UserError =>
  new UserError(
    'This file has an unresolved merge conflict.',
    'Keep the entries you want from both sides, delete the marker lines, and run the command again.',
    { file, line },
  )

/** Slower than JSON.parse, but it also says where a fault is. */
function parseWithComments(text: string, file: string): unknown {
  const conflict = findConflict(text)
  if (conflict !== undefined) throw conflictError(file, lineAt(text, conflict))
  refuseDeepJson(text, file)
  const errors: ParseError[] = []
  const root = parseTree(text, errors, { allowTrailingComma: true })
  const [error] = errors
  if (root && !error) return getNodeValue(root)
  const cause = (error && SYNTAX_ERRORS[printParseErrorCode(error.error)]) ?? 'a value is malformed'
  throw new UserError(`This is not valid JSON: ${cause}.`, 'Correct that line, or restore the file from git.', {
    file,
    line: lineAt(text, error?.offset ?? 0),
  })
}

function surveyKeys(root: unknown, file: string): { count: number; hasBackslash: boolean } {
  const found = { count: 0, hasBackslash: false }
  function visit(value: unknown, depth: number): void {
    if (depth > LIMITS.jsonDepth) throw tooDeep(file)
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1)
    if (!isRecord(value)) return
    for (const key in value) {
      found.count++
      if (key.includes('\\')) found.hasBackslash = true
      if (typeof value[key] === 'object') visit(value[key], depth + 1)
    }
  }
  visit(root, 1)
  return found
}
