import { byCodeUnit, type Comparator } from '../text/collections.ts'
import { type Item, joinLeftOvers, joinTrivia, putTogether, takeApart, worthKeeping } from './items.ts'
import { sortOrderOf } from './key-order.ts'
import { defaultLayout, type Layout, layoutOf, nestedLayout, renderJson, renderMember } from './layout.ts'
import { type Member, type ScannedObject, scanObject } from './scan.ts'

/** Null removes a key; `patch` edits the object that it holds. */
export type Change = { value: unknown } | { patch: Patch } | null

export interface Patch {
  changes: ReadonlyMap<string, Change>
  /** Where new keys go among those that stay. By default in order if those are sorted, else at the end. */
  order?: (keys: string[]) => Comparator | undefined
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
  let leftOvers: string[] = []
  for (const [index, item] of items.entries()) {
    const member = object.members[index] as Member
    const change = patch.changes.get(item.key)
    if (change === null) {
      const leftOver = worthKeeping(item, layout)
      if (leftOver) leftOvers.push(leftOver)
      continue
    }
    if (change && last.get(item.key) === member) {
      const value =
        'patch' in change
          ? editObject(text, scanObject(text, member.valueStart), change.patch, inner).join('')
          : renderJson(change.value, inner)
      item.body = text.slice(member.start, member.valueStart) + value + item.body.slice(member.end - member.start)
    }
    staying.push(leftOvers.length > 0 ? { ...item, lead: joinTrivia(joinLeftOvers(leftOvers), item.lead) } : item)
    leftOvers = []
  }

  const added: Item[] = []
  for (const [key, change] of patch.changes) {
    if (!change || !('value' in change) || last.has(key)) continue
    added.push({ key, lead: layout.next, body: renderMember(key, change.value, layout, inner), trail: '' })
  }
  const all = added.length > 0 ? interleave(staying, added, patch.order ?? sortOrderOf) : staying
  return putTogether(all, joinTrivia(joinLeftOvers(leftOvers).trimEnd(), closing), trailingComma, layout)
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
