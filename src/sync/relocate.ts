import type { FileChange } from '../model/changes.ts'
import type { Finding } from '../model/finding.ts'
import { memoize } from '../text/collections.ts'

/** Findings that were made before the files were planned, with the lines that their entries will have once written. */
export function withLinesAfterWrite(findings: readonly Finding[], files: readonly FileChange[]): Finding[] {
  const asWritten = memoize((path: string) => {
    const file = files.find((one) => one.path === path)
    return file?.parsed?.withBytes(file.after)
  })
  return findings.map((finding) => {
    const line = finding.id === undefined ? undefined : asWritten(finding.file)?.lineOf(finding.id)
    return { ...finding, line: line ?? finding.line }
  })
}
