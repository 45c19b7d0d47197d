import type { FileChange } from '../model/changes.ts'
import { diffHunks } from './line-diff.ts'

/** A patch for `git apply`. Bytes pass through as Latin-1, so every encoding and line end survives. */
export function renderPatch(files: readonly FileChange[]): Buffer {
  return Buffer.from(files.map(patchOf).join(''), 'latin1')
}

function patchOf({ path, before, after }: FileChange): string {
  const [from, to] = [quotePath(`a/${path}`), quotePath(`b/${path}`)]
  const header = [
    `diff --git ${from} ${to}`,
    ...(before ? [] : ['new file mode 100644']),
    ...(after ? [] : ['deleted file mode 100644']),
    `--- ${before ? from : '/dev/null'}`,
    `+++ ${after ? to : '/dev/null'}`,
  ]
  const range = (start: number, lines: number) => `${lines === 0 ? start - 1 : start},${lines}`
  const hunks = diffHunks(before?.toString('latin1') ?? '', after?.toString('latin1') ?? '', 3).map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n` +
      lines.map((line) => (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`)).join(''),
  )
  return `${header.join('\n')}\n${hunks.join('')}`
}

function quotePath(path: string): string {
  const bytes = Buffer.from(path).toString('latin1')
  const escaped = bytes.replace(/[^ !#-[\]-~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)
  return escaped === bytes && !path.includes(' ') ? path : `"${escaped}"`
}
