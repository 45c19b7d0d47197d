import { type Placement, placeKeys } from '../../text/place-keys.ts'
import type { ContainerPatch, KeyChange } from './tree.ts'

/** The whole lines of one key. What lies between two blocks belongs to neither, and outlives both. */
export interface Block {
  key: string
  start: number
  end: number
}

/** How a syntax that gives each key lines of its own writes them. All lines come with their line end. */
export interface BlockWriter<Found extends Block> {
  /** What goes between two blocks: a blank line, or nothing. */
  separator: string
  /** `former` is the block of the key that this one is renamed from. */
  create(key: string, change: NonNullable<KeyChange>, former: Found | undefined): string
  change(block: Found, change: NonNullable<KeyChange>): string
}

/** What replaces the text from `start` to the end of the last block. */
export function editBlocks<Found extends Block>(
  text: string,
  start: number,
  blocks: readonly Found[],
  patch: ContainerPatch,
  writer: BlockWriter<Found>,
): string {
  // Of a key that stands twice, the last is the one that the app sees, and so the one to edit.
  const last = new Map(blocks.map((block) => [block.key, block]))
  const { changes, formerKeys } = patch
  const { before, insteadOf } = placeNewKeys(blocks, patch)
  function create(key: string): string {
    const former = formerKeys.get(key)
    return writer.create(
      key,
      changes.get(key) as NonNullable<KeyChange>,
      former === undefined ? undefined : last.get(former),
    )
  }

  const parts: string[] = []
  const separator = () => (parts.length > 0 ? writer.separator : '')
  const addBefore = (index: number) => {
    for (const key of before.get(index) ?? []) parts.push(separator() + create(key))
  }
  let gap = ''
  for (const [index, block] of blocks.entries()) {
    addBefore(index)
    gap = joinGaps(gap, text.slice(blocks[index - 1]?.end ?? start, block.start))
    const change = changes.get(block.key)
    const renamed = insteadOf.get(index)
    if (change === null && renamed === undefined) continue
    let lines = text.slice(block.start, block.end)
    if (renamed !== undefined) lines = create(renamed)
    else if (change && last.get(block.key) === block) lines = writer.change(block, change)
    if (parts.length === 0 && index > 0) gap = gap.replace(/^\s*\n/, '')
    parts.push((index === 0 ? separator() : '') + gap + lines)
    gap = ''
  }
  addBefore(blocks.length)
  return parts.join('') + (gap.trim() ? gap.replace(/(?<=\n)\s*$/, '') : '')
}

export function placeNewKeys(blocks: readonly Block[], { changes, formerKeys }: ContainerPatch): Placement {
  const keys = blocks.map(({ key }) => key)
  const known = new Set(keys)
  const added = [...changes].filter(([key, change]) => change && !known.has(key)).map(([key]) => key)
  return placeKeys(keys, { added, formerKeys, isRemoved: (key) => changes.get(key) === null })
}

/** The gaps on both sides of a removed block, without doubling a blank line. */
function joinGaps(left: string, right: string): string {
  if (right === '') return left
  if (left.trim() === '') return /^[ \t]*[\r\n]/.test(right) ? right : left + right
  return right.trim() === '' && /\n[ \t\r]*\n$/.test(left) ? left : left + right
}

export const lineEndOf = (text: string): string => /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'

/** Whether most blocks have a blank line before them. Undefined if there are too few to tell. */
export function areSpaced(text: string, blocks: readonly Block[]): boolean | undefined {
  if (blocks.length < 2) return undefined
  const spaced = blocks
    .slice(1)
    .filter(({ start }, index) => /^[ \t]*[\r\n]/.test(text.slice(blocks[index]?.end, start)))
  return 2 * spaced.length >= blocks.length
}

/** Blocks are edited in a text whose last line has an end. `restore` takes that away again if the file had none. */
export function withFinalLineEnd(text: string, lineEnd: string): { text: string; restore(edited: string): string } {
  if (text === '' || /[\r\n]$/.test(text)) return { text, restore: (edited) => edited }
  return {
    text: text + lineEnd,
    restore: (edited) => (edited.endsWith(lineEnd) ? edited.slice(0, -lineEnd.length) : edited),
  }
}

/** Each line with its offsets. `end` is after the line end, which `content` lacks. */
export function* linesOf(text: string): Generator<{ content: string; start: number; end: number }> {
  for (const { 0: line, 1: content = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n|\n|\r)/g)) {
    yield { content, start: index, end: index + line.length }
  }
}
