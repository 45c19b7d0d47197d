import type { Description } from '../../model/message.ts'

/** Keys and what they hold. Every format but flat JSON is read into this, and edited through a `ContainerPatch`. */
export interface Container {
  members: Member[]
}

export type Member = {
  key: string
  /** The offset of the key. */
  start: number
  /** It is read but never edited, because the file uses it in other places too. */
  isFixed?: boolean
  /** It is fixed, but a new key of the file's own would override it. */
  isFallback?: boolean
} & ( // `isObject` is set where the file has `{ defaultMessage }` in place of the text.
  | { kind: 'text'; text: string; description?: string; fields?: Record<string, unknown>; isObject?: boolean }
  | { kind: 'container'; container: Container }
  // No message, such as a list or a function call. It is left as it is.
  | { kind: 'other'; content: string }
)

export type TextMember = Extract<Member, { kind: 'text' }>

export interface TextChange {
  text: string
  /** For a new entry, or in place of the description that an entry has. */
  description?: Description
  /** As in `EntryEdit`. */
  fields?: Record<string, unknown>
}

/**
 * Null removes a key, and `patch` edits its container. `create` writes a new container, in place of whatever the key
 * held.
 */
export type KeyChange = TextChange | { patch: ContainerPatch } | { create: ContainerPatch } | null

export interface ContainerPatch {
  changes: Map<string, KeyChange>
  /** For a new key, the one in the same container that it is renamed from. */
  formerKeys: Map<string, string>
}

export const emptyPatch = (): ContainerPatch => ({ changes: new Map(), formerKeys: new Map() })

/** A file as its syntax reads it. */
export interface KeyDocument {
  text: string
  root: Container
  /** False for a syntax that has no containers. */
  canNest: boolean
  /** No edit can change the meaning of another entry, so the result need not be read back. */
  isSimple?: boolean
  /** Whether an entry has to change to have this description. Absent for a syntax that has no descriptions. */
  needsDescription?(member: TextMember, description: Description): boolean
  /** The bytes after the patch. What the file does not show of its style is taken from `siblings`. */
  write(patch: ContainerPatch, siblings: readonly KeyDocument[]): Buffer
}
