import type { DuplicateEntry, DuplicateKey } from '../../model/catalog.ts'
import { LIMITS } from '../../model/limits.ts'
import { append, groupBy } from '../../text/collections.ts'
import type { Container, Member, TextMember } from './tree.ts'

/** A member, and the keys that lead to its container. Its id is all of those keys, joined by dots. */
export interface Place<Found extends Member = Member> {
  parents: readonly string[]
  member: Found
}

export interface TreeIndex {
  texts: Map<string, string>
  /** An id can be spelled in several ways, as `a.b` or as `b` in `a`. The last one counts. */
  entries: Map<string, Place<TextMember>[]>
  containers: Map<string, Place<Extract<Member, { kind: 'container' }>>>
  others: Map<string, Place>
  /** Each list has the members that share an id, in file order. */
  repeated: Map<string, Member[]>
  /** Whether the file writes the dots of an id as containers. Undefined if no id has a dot. */
  nests: boolean | undefined
}

export function indexTree(root: Container): TreeIndex {
  const index: TreeIndex = {
    texts: new Map(),
    entries: new Map(),
    containers: new Map(),
    others: new Map(),
    repeated: new Map(),
    nests: undefined,
  }
  let nested = 0
  let dotted = 0
  const hidden = new Map<string, Member[]>()

  function visit({ members }: Container, parents: readonly string[], prefix: string): void {
    for (const [key, same] of groupBy(members, (member) => member.key)) {
      const id = prefix + key
      // A later key hides an earlier one from the app, with all that it holds.
      const member = same.at(-1) as Member
      if (same.length > 1) hidden.set(id, same)
      if (member.kind === 'other') index.others.set(id, { parents, member })
      else if (member.kind === 'container') {
        index.containers.set(id, { parents, member })
        visit(member.container, [...parents, key], `${id}.`)
      } else {
        index.texts.set(id, member.text)
        append(index.entries, id, { parents, member })
        if (partsOf(key).length > 1) dotted++
        else if (parents.length > 0) nested++
      }
    }
  }
  visit(root, [], '')

  for (const [id, places] of index.entries) {
    if (places.length > 1)
      index.repeated.set(
        id,
        places.map(({ member }) => member),
      )
  }
  for (const [id, same] of hidden) index.repeated.set(id, same)
  if (nested + dotted > 0) index.nests = nested >= dotted
  return index
}

/** The keys that an id has in a nested file. A sentence that serves as an id stays whole, as does one with too many dots. */
export function partsOf(id: string): string[] {
  const parts = id.split('.')
  const isSentence = parts.some((part) => /^(\s|$)/.test(part))
  return isSentence || parts.length > LIMITS.jsonDepth / 2 ? [id] : parts
}

/** The ids of the containers that could hold this id: `a` and `a.b` for `a.b.c`. */
export const startsOf = (id: string): string[] => [...id.matchAll(/\./g)].map((dot) => id.slice(0, dot.index))

export function duplicatesIn({ repeated }: TreeIndex, lineAt: (offset: number) => number): DuplicateKey[] {
  function describe(member: Member): DuplicateEntry {
    const line = lineAt(member.start)
    return member.kind === 'text' ? { line, text: member.text } : { line, text: '…', isNoText: true }
  }
  return [...repeated].map(([id, members]) => ({ id, entries: members.map(describe) }))
}
