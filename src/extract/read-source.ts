import { isAscii, isUtf8 } from 'node:buffer'
import { decodeText, utf16Encoding } from '../files/decode.ts'
import { type FileTree, SCRATCH } from '../files/file-tree.ts'
import { UnreadableFile } from '../model/errors.ts'
import { inMegabytes, LIMITS } from '../model/limits.ts'
import { UnreadableSource } from './finder.ts'

export interface RawSource {
  /** Good enough to search for ASCII, and much cheaper than decoding. */
  searchable: string
  /** To be called before the next file is read. A legacy code page matters only if a message has such letters. */
  decode(): DecodedSource
}

interface DecodedSource {
  /** With LF for each CRLF, so that every checkout gives the same texts, ids and locations. */
  text: string
  textOnDisk: string
  isUnicode: boolean
}

const decoded = (textOnDisk: string, isUnicode: boolean): DecodedSource => ({
  text: textOnDisk.replaceAll('\r\n', '\n'),
  textOnDisk,
  isUnicode,
})

export function readSource(tree: FileTree, path: string): RawSource {
  const bytes = orUnreadable(() => tree.read(path, SCRATCH))
  if (!bytes) throw new UnreadableSource('it is a link to a file that does not exist')
  if (bytes.length > LIMITS.sourceFileBytes) {
    throw new UnreadableSource(`it is over the limit of ${inMegabytes(LIMITS.sourceFileBytes)}`)
  }
  if (utf16Encoding(bytes)) {
    const { text } = orUnreadable(() => decodeText(bytes, path))
    return { searchable: text, decode: () => decoded(text, true) }
  }
  const searchable = bytes.toString('latin1')
  return {
    searchable,
    decode: () => (isAscii(bytes) ? decoded(searchable, true) : decoded(bytes.toString(), isUtf8(bytes))),
  }
}

/** One file that cannot be read is a finding. Any other error, such as a path out of the workspace, stops the run. */
function orUnreadable<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof UnreadableFile ? new UnreadableSource(error.reason) : error
  }
}
