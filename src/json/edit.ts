import { byCodeUnit, type Comparator } from '../text/order.ts'
import { sortOrderOf } from './key-order.ts'
import { defaultLayout, type Layout, layoutOf, nestedLayout, renderJson, renderMember, spansLines } from './layout.ts'
import { type Member, type ScannedObject, scanObject, skipTrivia } from './scan.ts'

/** Null removes a key; `patch` edits the object that it holds. */
export type Change = { value: unknown } | { patch: Patch } | null

export interface Patch {
  changes: ReadonlyMap<string, Change>
  /** Where new keys go among those that stay. By default in order if those are sorted, else at the end. */
  order?: (keys: string[]) => Comparator | undefined
}

/** A member with the text around it. Its comma, if it needs one, goes between `body` and `trail`. */
interface Item {
  key: string
  lead: string
  body: string
  trail: string
}

/** Changes what the patch names and keeps every other byte. `text` is a valid JSON object, or empty for a new file. */
export function editJson(text: string, patch: Patch): string {
  const source = text || '{}\n'
  const root = scanObject(source)
  // One join, since each copy of a large file costs as much as the edit.
  return [source.slice(0, root.open)]
    .concat(editObject(source, root, patch, defaultLayout(source)), source.slice(root.close + 1))
    .join('')
}

function editObject(text: string, object: ScannedObject, patch: Patch, fallback: Layout): string[] {
  const layout = layoutOf(text, object, fallback)
  const model = object.members.find(({ valueStart, end }) => text[valueStart] === '{' && end - valueStart > 2)
  const inner = model ? layoutOf(text, scanObject(text, model.valueStart), nestedLayout(layout)) : nestedLayout(layout)
  const { items, closing, trailingComma } = takeApart(text, object, layout)

  // Of a key that stands twice, the last is the one that JSON readers see, and so the one to edit.
  const last = new Map(object.members.map((member) => [member.key, member]))
  const staying: Item[] = []
  let leftOver = ''
  for (const [index, item] of items.entries()) {
    const member = object.members[index] as Member
    const change = patch.changes.get(item.key)
    if (change === null) {
      leftOver = joinTrivia(leftOver, worthKeeping(item, layout))
      continue
    }
    if (change && last.get(item.key) === member) {
      const value =
        'patch' in change
          ? editObject(text, scanObject(text, member.valueStart), change.patch, inner).join('')
          : renderJson(change.value, inner)
      item.body = text.slice(member.start, member.valueStart) + value + item.body.slice(member.end - member.start)
    }
    staying.push(leftOver ? { ...item, lead: joinTrivia(leftOver, item.lead) } : item)
    leftOver = ''
  }

  const added: Item[] = []
  for (const [key, change] of patch.changes) {
    if (!change || !('value' in change) || last.has(key)) continue
    added.push({ key, lead: layout.next, body: renderMember(key, change.value, layout, inner), trail: '' })
  }
  const all = added.length > 0 ? interleave(staying, added, patch.order ?? sortOrderOf) : staying
  return putTogether(all, joinTrivia(leftOver.trimEnd(), closing), trailingComma, layout)
}

const SAME_LINE_COMMENTS = /^(?:[ \t]*\/\*(?:[^*\r\n]|\*(?!\/))*\*\/)*(?:[ \t]*\/\/[^\r\n]*|[ \t]*(?=[\r\n]))/

function takeApart(text: string, { open, close, members }: ScannedObject, layout: Layout) {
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
function worthKeeping({ lead, trail }: Item, layout: Layout): string {
  if (trail.trim()) return lead + trail.trim()
  if (lead.trim()) return lead.trimEnd()
  return /\n[ \t\r]*\n/.test(lead) ? lead.slice(0, -layout.next.length) : ''
}

/** Whatever follows a line comment has to start on a new line. */
function joinTrivia(left: string, right: string): string {
  if (!left.trim()) return /\n[ \t\r]*\n/.test(right) ? right : left + right
  const lastLine = left.slice(left.lastIndexOf('\n') + 1)
  const breaksFirst = right === '' || /^[ \t]*[\r\n]/.test(right)
  return lastLine.includes('//') && !breaksFirst ? `${left}\n${right}` : left + right
}

function interleave(staying: Item[], added: Item[], orderOf: NonNullable<Patch['order']>): Item[] {
  const order = orderOf(staying.map(({ key }) => key))
  added.sort((left, right) => order?.(left.key, right.key) || byCodeUnit(left.key, right.key))
  const all: Item[] = []
  let next = 0
  for (const item of staying) {
    while (order && next < added.length && order((added[next] as Item).key, item.key) < 0)
      all.push(added[next++] as Item)
    all.push(item)
  }
  return all.concat(added.slice(next))
}

function putTogether(items: Item[], closing: string, trailingComma: boolean, layout: Layout): string[] {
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
