import type { Comparator } from '../text/collections.ts'
import { placeKeys } from '../text/place-keys.ts'
import { type Item, joinLeftOvers, joinTrivia, putTogether, takeApart, worthKeeping } from './items.ts'
import { defaultLayout, type Layout, layoutOf, nestedLayout, renderJson, spansLines } from './layout.ts'
import { type Member, type ScannedObject, scanObject } from './scan.ts'

/** Null removes a key; `patch` edits the object that it holds. */
export type Change = { value: unknown } | { patch: Patch } | null

export interface Patch {
  changes: ReadonlyMap<string, Change>
  /** The order to keep, given the keys that stay. By default `placeKeys` finds a place for each new key. */
  order?: (keys: string[]) => Comparator | undefined
  /** For a new key, the one that it is renamed from. */
  formerKeys?: ReadonlyMap<string, string>
  /** Keys that are no messages. */
  headers?: ReadonlySet<string>
}

/** What differs between the languages that write an object as JSON does, with braces, commas and comments. */
export interface ObjectSyntax {
  text: string
  /** Whether an object that was empty gets a comma after its last member, if it spans lines. */
  trailingComma?: boolean
  /** The object that a member holds, if it holds one. */
  objectIn(member: Member): ScannedObject | undefined
  renderKey(key: string, layout: Layout): string
  /** `layout` is that of the value itself, if it is an object. */
  renderValue(value: unknown, layout: Layout, replaced?: Member): string
}

/** Changes what the patch names and keeps every other byte. `text` is a valid JSON object, or empty for a new file. */
export function editJson(text: string, patch: Patch): string {
  const source = text || '{}\n'
  const syntax: ObjectSyntax = {
    text: source,
    objectIn: ({ valueStart }) => (source[valueStart] === '{' ? scanObject(source, valueStart) : undefined),
    renderKey: renderJson,
    renderValue: renderJson,
  }
  const root = scanObject(source)
  // One join, since each copy of a large file costs as much as the edit.
  return [source.slice(0, root.open)]
    .concat(editObject(syntax, root, patch, defaultLayout(source)), source.slice(root.close + 1))
    .join('')
}

/** The pieces of the edited object, from brace to brace. `fallback` is the layout for an object that shows none. */
export function editObject(syntax: ObjectSyntax, object: ScannedObject, patch: Patch, fallback: Layout): string[] {
  const { text } = syntax
  const layout = layoutOf(text, object, fallback)
  const inner = innerLayout(syntax, object, layout)
  const { items, closing, trailingComma } = takeApart(text, object, layout)

  // Of a key that stands twice, the last is the one that the app sees, and so the one to edit.
  const last = new Map(object.members.map((member) => [member.key, member]))
  const newValues = new Map<string, unknown>()
  for (const [key, change] of patch.changes) {
    if (change && 'value' in change && !last.has(key)) newValues.set(key, change.value)
  }
  const { before, insteadOf } = placeNewKeys(object, [...newValues.keys()], patch)
  const newBody = (key: string) =>
    syntax.renderKey(key, layout) + layout.colon + syntax.renderValue(newValues.get(key), inner)

  const all: Item[] = []
  const addBefore = (index: number) => {
    for (const key of before.get(index) ?? []) all.push({ key, lead: layout.next, body: newBody(key), trail: '' })
  }
  let leftOvers: string[] = []
  for (const [index, item] of items.entries()) {
    addBefore(index)
    const member = object.members[index] as Member
    const change = patch.changes.get(item.key)
    const renamed = insteadOf.get(index)
    if (renamed !== undefined) item.body = newBody(renamed)
    else if (change === null) {
      const leftOver = worthKeeping(item, layout)
      if (leftOver) leftOvers.push(leftOver)
      continue
    } else if (change && last.get(item.key) === member) {
      item.body = changedMember(syntax, member, change, inner) + item.body.slice(member.end - member.start)
    }
    all.push(leftOvers.length > 0 ? { ...item, lead: joinTrivia(joinLeftOvers(leftOvers), item.lead) } : item)
    leftOvers = []
  }
  addBefore(items.length)
  const endsInComma = items.length > 0 ? trailingComma : !!syntax.trailingComma && spansLines(layout.close)
  return putTogether(all, joinTrivia(joinLeftOvers(leftOvers).trimEnd(), closing), endsInComma, layout)
}

/** A new object is laid out like the first one that has members. */
function innerLayout(syntax: ObjectSyntax, { members }: ScannedObject, layout: Layout): Layout {
  for (const member of members) {
    const model = syntax.objectIn(member)
    if (model?.members.length) return layoutOf(syntax.text, model, nestedLayout(layout))
  }
  return nestedLayout(layout)
}

function placeNewKeys({ members }: ScannedObject, added: string[], { changes, order, formerKeys, headers }: Patch) {
  const keys = members.map(({ key }) => key)
  const isRemoved = (key: string) => changes.get(key) === null
  return placeKeys(keys, {
    added,
    isRemoved,
    formerKeys,
    isHeader: (key) => headers?.has(key) ?? false,
    order: added.length > 0 ? order?.(keys.filter((key) => !isRemoved(key))) : undefined,
  })
}

function changedMember(syntax: ObjectSyntax, member: Member, change: NonNullable<Change>, layout: Layout): string {
  const { text } = syntax
  if ('value' in change) {
    return text.slice(member.start, member.valueStart) + syntax.renderValue(change.value, layout, member)
  }
  const object = syntax.objectIn(member) as ScannedObject
  const edited = editObject(syntax, object, change.patch, layout).join('')
  return text.slice(member.start, object.open) + edited + text.slice(object.close + 1, member.end)
}
