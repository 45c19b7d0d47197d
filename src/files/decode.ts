import { isAscii, isUtf8 } from 'node:buffer'
import { UnreadableFile, UserError } from '../model/errors.ts'
import { lineAt } from '../text/lines.ts'

export interface DecodedText {
  /** Without a byte-order mark. */
  text: string
  /** A UTF-8 byte-order mark, which a rewrite keeps. UTF-16 is saved as UTF-8 without one. */
  bom: boolean
}

const SAVE_AS_UTF8 = 'Save the file as UTF-8 from an editor that shows its letters correctly.'

/** JSON and source code start with an ASCII character, so a zero byte gives UTF-16 away even without a mark. */
export function utf16Encoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return 'utf-16le'
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return 'utf-16be'
  return undefined
}

export function decodeText(bytes: Buffer, file: string): DecodedText {
  const utf16 = utf16Encoding(bytes)
  if (utf16) return { text: decodeUtf16(bytes, utf16, file), bom: false }
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), bom: false }
  const text = bytes.toString('utf8')
  if (!isUtf8(bytes)) {
    throw new UserError(
      'This is not UTF-8. It looks like a legacy code page, and guessing which could garble the text.',
      SAVE_AS_UTF8,
      { file, line: lineAt(text, text.indexOf('\ufffd')) },
    )
  }
  const bom = text.startsWith('\ufeff')
  return { text: bom ? text.replace(/^\ufeff+/, '') : text, bom }
}

function decodeUtf16(bytes: Buffer, encoding: string, file: string): string {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text.replace(/^\ufeff+/, '')
  } catch {
    // Reported below, like UTF-32, which decodes to text full of zeros.
  }
  throw new UnreadableFile('it is neither UTF-8 nor UTF-16', 'This is neither UTF-8 nor UTF-16.', SAVE_AS_UTF8, {
    file,
    line: 1,
  })
}

export const encodeText = ({ text, bom }: DecodedText): Buffer => Buffer.from(bom ? `\ufeff${text}` : text)
