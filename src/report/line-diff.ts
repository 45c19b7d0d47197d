import { diffArrays } from 'diff'

export interface Hunk {
  oldStart: number
  oldLines: number
  newStart: number
  newLines: number
  /** Each starts with a space, - or +, and keeps its line end. */
  lines: string[]
}

type Run = { sign: ' ' | '-' | '+'; lines: string[] }

const splitLines = (text: string) => text.match(/[^\n]*\n|[^\n]+/g) ?? []

/** Past this many changed lines a stretch is replaced whole, since the exact diff takes quadratic time. */
const MOST_EDITS = 300

/** A unified diff in time close to linear: lines that stand once on each side anchor it, as in git's patience diff. */
export function diffHunks(before: string, after: string, context: number): Hunk[] {
  const old = splitLines(before)
  const fresh = splitLines(after)
  const runs: Run[] = []
  const push = (sign: Run['sign'], lines: string[]) => {
    const last = runs.at(-1)
    if (last?.sign === sign) for (const line of lines) last.lines.push(line)
    else if (lines.length > 0) runs.push({ sign, lines })
  }
  let from = 0
  let to = 0
  for (const [oldIndex, newIndex] of [...anchors(old, fresh), [old.length, fresh.length] as const]) {
    const removed = old.slice(from, oldIndex)
    const added = fresh.slice(to, newIndex)
    const parts =
      removed.length > 0 && added.length > 0 ? diffArrays(removed, added, { maxEditLength: MOST_EDITS }) : undefined
    if (parts) {
      for (const part of parts) push(part.removed ? '-' : part.added ? '+' : ' ', part.value)
    } else {
      push('-', removed)
      push('+', added)
    }
    push(' ', old.slice(oldIndex, oldIndex + 1))
    from = oldIndex + 1
    to = newIndex + 1
  }
  return toHunks(runs, context)
}

/** Our edits move no line, so taking the common lines greedily finds nearly all. */
function anchors(old: string[], fresh: string[]): (readonly [number, number])[] {
  const onlyIndex = (lines: string[]) => {
    const indexes = new Map<string, number>()
    for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? -1 : index)
    return indexes
  }
  const inFresh = onlyIndex(fresh)
  const pairs: (readonly [number, number])[] = []
  for (const [line, oldIndex] of onlyIndex(old)) {
    const newIndex = inFresh.get(line) ?? -1
    if (oldIndex >= 0 && newIndex > (pairs.at(-1)?.[1] ?? -1)) pairs.push([oldIndex, newIndex])
  }
  return pairs
}

function toHunks(runs: Run[], context: number): Hunk[] {
  const hunks: Hunk[] = []
  let open: Hunk | undefined
  let oldLine = 1
  let newLine = 1
  const add = (hunk: Hunk, sign: Run['sign'], lines: string[]) => {
    for (const line of lines) hunk.lines.push(sign + line)
    if (sign !== '+') hunk.oldLines += lines.length
    if (sign !== '-') hunk.newLines += lines.length
  }
  for (const [index, { sign, lines }] of runs.entries()) {
    if (sign !== ' ' && !open) {
      const lead = runs[index - 1]?.lines.slice(-context) ?? []
      open = { oldStart: oldLine - lead.length, oldLines: 0, newStart: newLine - lead.length, newLines: 0, lines: [] }
      hunks.push(open)
      add(open, ' ', lead)
    }
    const ends = sign === ' ' && (lines.length > 2 * context || index === runs.length - 1)
    if (open) add(open, sign, ends ? lines.slice(0, context) : lines)
    if (ends) open = undefined
    if (sign !== '+') oldLine += lines.length
    if (sign !== '-') newLine += lines.length
  }
  return hunks
}
