import { type Layout, spansLines } from './layout.ts'
import { type ScannedObject, skipTrivia } from './scan.ts'

/** A member with the text around it. Its comma, if it needs one, goes between `body` and `trail`. */
export interface Item {
  key: string
  lead: string
  body: string
  trail: string
}

const SAME_LINE_COMMENTS = /^(?:[ \t]*\/\*(?:[^*\r\n]|\*(?!\/))*\*\/)*(?:[ \t]*\/\/[^\r\n]*|[ \t]*(?=[\r\n]))/

export function takeApart(text: string, { open, close, members }: ScannedObject, layout: Layout) {
  const sameLine = (start: number, end: number) => SAME_LINE_COMMENTS.exec(text.slice(start, end))?.[0] ?? ''
  let position = open + 1
  let trailingComma = false
  const items = members.map(({ key, start, end }, index): Item => {
    const lead = text.slice(position, start)
    const after = skipTrivia(text, end)
    trailingComma = text[after] === ','
    const body = text.slice(start, trailingComma ? after : end)
    position = trailingComma ? after + 1 : end
    const trail = sameLine(position, members[index + 1]?.start ?? close)
    position += trail.length
    return { key, lead: index === 0 && lead === layout.first ? layout.next : lead, body, trail }
  })
  const rest = text.slice(position, close)
  return { items, closing: members.length > 0 ? rest : rest.trimEnd() + layout.close, trailingComma }
}

/** What outlives a removed member: its comments, and a blank line that starts a group. */
export function worthKeeping({ lead, trail }: Item, layout: Layout): string {
  if (trail.trim()) return lead + trail.trim()
  if (lead.trim()) return lead.trimEnd()
  return /\n[ \t\r]*\n/.test(lead) ? lead.slice(0, -layout.next.length) : ''
}

/** Whatever follows a line comment has to start on a new line. */
export function joinTrivia(left: string, right: string): string {
  if (!left.trim()) return /\n[ \t\r]*\n/.test(right) ? right : left + right
  const lastLine = left.slice(left.lastIndexOf('\n') + 1)
  const breaksFirst = right === '' || /^[ \t]*[\r\n]/.test(right)
  return lastLine.includes('//') && !breaksFirst ? `${left}\n${right}` : left + right
}

export function putTogether(items: Item[], closing: string, trailingComma: boolean, layout: Layout): string[] {
  if (items.length === 0 && !closing.trim()) return ['{}']
  const parts = ['{']
  let trail = ''
  // A brace or key straight after a line comment would be swallowed by it.
  const gap = (lead: string) => {
    if (!trail && lead === layout.next) return lead
    const joined = trail.trim() ? joinTrivia(trail, lead) : trail + lead
    const open = /\/\/[^\r\n]*$/.test(joined) && skipTrivia(`${joined}}`, 0) > joined.length
    return open ? joined + (spansLines(layout.next) ? layout.next : '\n') : joined
  }
  for (const [index, item] of items.entries()) {
    const lead = index === 0 && item.lead === layout.next ? layout.first : item.lead
    parts.push(gap(lead), item.body, index < items.length - 1 || trailingComma ? ',' : '')
    trail = item.trail
  }
  parts.push(gap(closing), '}')
  return parts
}

/** Joins what removed members leave behind. Only the last piece decides a joint, which keeps this linear. */
export function joinLeftOvers(pieces: readonly string[]): string {
  const parts: string[] = []
  for (const piece of pieces) {
    const joined = joinTrivia(parts.pop() ?? '', piece)
    parts.push(joined.slice(0, -piece.length), piece)
  }
  return parts.join('')
}
