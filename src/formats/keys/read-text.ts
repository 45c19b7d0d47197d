import { type DecodedText, decodeText } from '../../files/decode.ts'
import { conflictError } from '../../json/parse.ts'
import type { StoredFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import { inMegabytes, LIMITS } from '../../model/limits.ts'
import { lineAt } from '../../text/lines.ts'

/** A file's text, which is empty if the file is absent or blank. */
export function readText({ bytes, path }: StoredFile, decode = decodeText): DecodedText {
  if (bytes && bytes.length > LIMITS.sourceFileBytes) {
    throw new UserError(
      `This file is over the limit of ${inMegabytes(LIMITS.sourceFileBytes)} for its format.`,
      'Split it into several files, or check that this is the file you meant.',
      { file: path },
    )
  }
  const decoded = bytes && decode(bytes, path)
  if (!decoded || decoded.text.trim() === '') return { text: '', bom: false }
  // A row of equals signs alone may be a part of the file.
  const conflict = /(?<![^\r\n])(<{7,}|>{7,})(?![^ \r\n])/.exec(decoded.text)
  if (conflict) throw conflictError(path, lineAt(decoded.text, conflict.index))
  return decoded
}

export const syntaxError = (syntax: string, cause: string, file: string, line: number): UserError =>
  new UserError(`This is not valid ${syntax}: ${cause}.`, 'Correct that line, or restore the file from git.', {
    file,
    line,
  })

export const tooDeep = (file: string, line: number): UserError =>
  new UserError(
    `This is nested deeper than the limit of ${LIMITS.jsonDepth} levels.`,
    'Check that this is the file you meant.',
    { file, line },
  )
