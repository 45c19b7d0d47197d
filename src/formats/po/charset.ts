import { isAscii, isUtf8 } from 'node:buffer'
import { decodeText, encodeText, utf16Encoding } from '../../files/decode.ts'
import type { StoredFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import { lineAt } from '../../text/lines.ts'
import { quote } from '../../text/words.ts'
import { readText } from '../keys/read-text.ts'

const DECLARATION = /^"Content-Type:[^"]*charset=([\w-]+)/im
const CONVERT = 'Convert the file to UTF-8, as `msgconv --to-code=UTF-8` does.'

/** A PO file names its encoding in its header. UTF-8 and Latin-1 are kept, and any other as long as it holds only ASCII. */
export function decodePo(file: StoredFile): { text: string; encode(text: string): Buffer } {
  const { bytes = Buffer.alloc(0), path } = file
  const raw = bytes.toString('latin1')
  const declaration = DECLARATION.exec(raw)
  const charset = declaration?.[1] ?? 'UTF-8'
  const holdsUtf8 = !isAscii(bytes) && isUtf8(bytes)
  if (/^(utf-?8|charset)$/i.test(charset) || holdsUtf8 || utf16Encoding(bytes)) {
    const { text, bom } = readText(file, decodeText)
    return { text, encode: (edited) => encodeText({ text: edited, bom }) }
  }

  const where = { file: path, line: lineAt(raw, declaration?.index ?? 0) }
  const beyond = /^(iso-?8859-1|latin-?1)$/i.test(charset) ? /[\u0100-\u{10ffff}]/u : /[\x80-\u{10ffff}]/u
  if (beyond.test(raw)) throw new UserError(`This file is in ${charset}, which is not read.`, CONVERT, where)
  function encode(edited: string): Buffer {
    const [letter] = beyond.exec(edited) ?? []
    if (letter) throw new UserError(`${quote(letter)} cannot be written to a file in ${charset}.`, CONVERT, where)
    return Buffer.from(edited, 'latin1')
  }
  return { text: readText(file, () => ({ text: raw, bom: false })).text, encode }
}
