import { isOrWasInUse, type ParseContext } from '../format.ts'
import { membersByKey } from './draft.ts'
import {
  type Container,
  type ContainerPatch,
  emptyPatch,
  type KeyChange,
  type Member,
  type TextChange,
} from './tree.ts'

const TEXT = 'defaultMessage'
const DESCRIPTION = 'description'

/** The tree in which each container that is FormatJS's `{ defaultMessage, description }` is one text. */
export function withObjectsAsTexts(root: Container, context: ParseContext): Container {
  // 1. The containers that have only those fields. The ids in use may show that they are keys like any others.
  const candidates: { id: string; container: Container }[] = []
  let otherTexts = 0
  function survey({ members }: Container, prefix: string): void {
    for (const member of members) {
      if (member.kind === 'text') otherTexts++
      if (member.kind !== 'container') continue
      const { container } = member
      const id = prefix + member.key
      const isField = ({ kind, key }: Member) =>
        kind === 'text' && (key === TEXT || key === DESCRIPTION) && !isOrWasInUse(`${id}.${key}`, context)
      if (container.members.length > 0 && container.members.every(isField)) candidates.push({ id, container })
      else survey(container, `${id}.`)
    }
  }
  survey(root, '')

  // 2. Which of them are entries: all, if that is how most of the file is written, and else those that an id names.
  const withText = candidates.filter(({ container }) => fieldIn(container, TEXT))
  const isUsual = withText.length > 0 && withText.length >= otherTexts
  const entries = isUsual ? candidates : withText.filter(({ id }) => isOrWasInUse(id, context))
  return entries.length > 0 ? asTexts(root, new Set(entries.map(({ container }) => container))) : root
}

function asTexts({ members }: Container, entries: ReadonlySet<Container>): Container {
  function read(member: Member): Member {
    if (member.kind !== 'container') return member
    const { container, ...place } = member
    if (!entries.has(container)) return { ...member, container: asTexts(container, entries) }
    const own = fieldIn(container, TEXT)
    const isFixed = place.isFixed || own?.isFixed
    const description = fieldIn(container, DESCRIPTION)?.text
    return { ...place, kind: 'text', isObject: true, isFixed, text: own?.text ?? '', description }
  }
  return { members: members.map(read) }
}

function fieldIn({ members }: Container, key: string) {
  const member = members.findLast((one) => one.key === key)
  return member?.kind === 'text' ? member : undefined
}

/** Turns a patch of that tree into one of the file's own. With `addsObjects`, new entries are objects too. */
export function withTextsAsObjects(
  container: Container | undefined,
  patch: ContainerPatch,
  addsObjects: boolean,
): ContainerPatch {
  const memberAt = (key: string | undefined) =>
    container && key !== undefined ? membersByKey(container).get(key)?.at(-1) : undefined

  function translate(key: string, change: KeyChange): KeyChange {
    const member = memberAt(key)
    if (change === null) return null
    if ('create' in change) return { create: withTextsAsObjects(undefined, change.create, addsObjects) }
    if ('patch' in change) {
      return {
        patch: withTextsAsObjects(
          member?.kind === 'container' ? member.container : undefined,
          change.patch,
          addsObjects,
        ),
      }
    }
    if (member?.kind === 'text' && !member.isFixed) {
      return member.isObject ? { patch: fieldsFor(change, member.text) } : change
    }
    if (!addsObjects) return change
    const former = memberAt(patch.formerKeys.get(key))
    const description = change.description ?? (former?.kind === 'text' ? former.description : undefined)
    return { create: fieldsFor({ ...change, description }) }
  }
  return { ...patch, changes: new Map([...patch.changes].map(([key, change]) => [key, translate(key, change)])) }
}

/** An object as the description is written as its JSON, as in the formats of the platforms. */
export const asField = (description: unknown): string =>
  typeof description === 'string' ? description : JSON.stringify(description)

function fieldsFor({ text, description }: TextChange, stored?: string): ContainerPatch {
  const fields = emptyPatch()
  if (text !== stored) fields.changes.set(TEXT, { text })
  if (description !== undefined) fields.changes.set(DESCRIPTION, { text: asField(description) })
  return fields
}
