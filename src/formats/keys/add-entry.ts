import type { UserError } from '../../model/errors.ts'
import { type Draft, membersByKey } from './draft.ts'
import { partsOf } from './index-tree.ts'
import { type Container, emptyPatch, type Member, type TextChange } from './tree.ts'

export interface Addition {
  id: string
  change: TextChange
  /** The keys that lead to the entry that this one is renamed from. */
  formerPath?: readonly string[]
}

export interface AdditionRules {
  /** Whether an id with dots gets new containers. */
  nests: boolean
  /** The error for an id whose key holds a container that cannot make way for it. */
  keyIsTaken(id: string, container: Member): UserError
}

/** Plans a new entry in the deepest container that its id leads to. */
export function addEntry(root: Draft, { id, change, formerPath }: Addition, rules: AdditionRules): void {
  let draft = root
  let rest = id
  let formerKeys = formerPath ?? []
  for (;;) {
    const key = nextContainerKey(draft, rest, rules.nests) ?? rest
    const [formerKey, ...deeper] = formerKeys
    if (formerKey !== undefined && formerKey !== key) draft.patch.formerKeys.set(key, formerKey)
    if (key === rest) break
    formerKeys = formerKey === key ? deeper : []
    draft = enter(draft, key)
    rest = rest.slice(key.length + 1)
  }
  const member = memberAt(draft, rest)
  if (member?.kind === 'container') {
    // A key cannot hold both a text and a container, so the container's entries stay beside it, under keys with dots.
    for (const [key, kept] of entriesIn(enter(draft, rest), `${rest}.`)) {
      if (!kept || membersByKey(draft.container).has(key)) throw rules.keyIsTaken(id, member)
      draft.patch.changes.set(key, kept)
    }
  }
  draft.patch.changes.set(rest, change)
}

const memberAt = ({ container }: Draft, key: string) => membersByKey(container).get(key)?.at(-1)

function kindAt(draft: Draft, key: string): Member['kind'] | undefined {
  const change = draft.patch.changes.get(key)
  if (change === undefined) return memberAt(draft, key)?.kind
  if (change === null) return undefined
  return 'text' in change ? 'text' : 'container'
}

/**
 * The key of the container, old or new, that `rest` goes into. Undefined if it is a key of this container as it stands.
 */
function nextContainerKey(draft: Draft, rest: string, nests: boolean): string | undefined {
  for (let dot = rest.lastIndexOf('.'); dot > 0; dot = rest.lastIndexOf('.', dot - 1)) {
    if (kindAt(draft, rest.slice(0, dot)) === 'container') return rest.slice(0, dot)
  }
  const [first = '', ...more] = partsOf(rest)
  if (!nests || more.length === 0 || kindAt(draft, first) !== undefined) return undefined
  return dottedStarts(draft.container).has(first) ? undefined : first
}

const knownStarts = new WeakMap<Container, Set<string>>()

/** The first parts of the keys that have dots. A new id that starts alike is written alike. */
function dottedStarts(container: Container): Set<string> {
  const starts =
    knownStarts.get(container) ?? new Set(container.members.flatMap(({ key }) => partsOf(key).slice(0, -1).slice(0, 1)))
  knownStarts.set(container, starts)
  return starts
}

function enter(draft: Draft, key: string): Draft {
  const change = draft.patch.changes.get(key)
  if (change && 'create' in change) return { container: NO_MEMBERS, patch: change.create }
  const member = memberAt(draft, key)
  const patch = change && 'patch' in change ? change.patch : emptyPatch()
  draft.patch.changes.set(key, member?.kind === 'container' ? { patch } : { create: patch })
  return { container: member?.kind === 'container' ? member.container : NO_MEMBERS, patch }
}

const NO_MEMBERS: Container = { members: [] }

/** The entries that a container keeps, with undefined for a member that cannot be moved. */
function* entriesIn(draft: Draft, prefix: string): Generator<[string, TextChange | undefined]> {
  for (const [key, [member, ...repeats]] of membersByKey(draft.container)) {
    const change = draft.patch.changes.get(key)
    if (change === null) continue
    if (member.kind === 'other' || member.isFixed || repeats.length > 0) yield [prefix + key, undefined]
    else if (member.kind === 'container') yield* entriesIn(enter(draft, key), `${prefix}${key}.`)
    else yield [prefix + key, change && 'text' in change ? change : { text: member.text }]
  }
}
