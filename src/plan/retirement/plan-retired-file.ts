import { type RetiredFile, withoutRepeats, writeRetiredFile } from '../../catalog/retired-file.ts'
import type { FileChange } from '../../model/changes.ts'
import type { Retirement } from './retire.ts'

export function planRetiredFile(file: RetiredFile, { retired, returned }: Retirement): FileChange {
  const { bytes: after, ...ids } = writeRetiredFile(file, retired)
  // While the locale files are written, it holds both what leaves them and what returns to them.
  const interim = returned.length > 0 ? writeRetiredFile(file, withoutRepeats([...retired, ...returned])).bytes : after
  return { path: file.path, realPath: file.realPath, role: 'retired', before: file.bytes, after, interim, ...ids }
}
