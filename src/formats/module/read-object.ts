import type * as t from '@babel/types'
import { LIMITS } from '../../model/limits.ts'
import { keyOf, startOf, unwrap } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { lineAt } from '../../text/lines.ts'
import { tooDeep } from '../keys/read-text.ts'
import type { Group, Member } from '../keys/tree.ts'
import { follow } from './find-object.ts'

/** A spread and a computed key get a key that no id has. */
export const keyOfProperty = (property: t.ObjectExpression['properties'][number]): string =>
  (property.type === 'SpreadElement' ? undefined : keyOf(property)) ?? `\0${startOf(property)}`

/** A constant of the same file may serve in several places, so what comes from one is read and not edited. */
export function readObject(root: t.ObjectExpression, script: Script): Group {
  // Each constant is read once, or a few lines of them could stand for billions of keys.
  const seen = new Set<t.Node>([root])

  function membersOf({ properties, start }: t.ObjectExpression, depth: number, isFixed: boolean): Member[] {
    if (depth > LIMITS.jsonDepth) throw tooDeep(script.path, lineAt(script.text, start ?? 0))
    const members = properties.flatMap((property): Member[] => {
      const other: Member = { kind: 'other', key: keyOfProperty(property), start: startOf(property) }
      if (property.type === 'ObjectMethod') return [other]
      const written = unwrap(property.type === 'SpreadElement' ? property.argument : property.value)
      const value = follow(written, script)
      const place = { key: other.key, start: other.start, isFixed: isFixed || value !== written }
      const isNewObject = value.type === 'ObjectExpression' && !seen.has(value) && seen.add(value)
      if (property.type === 'SpreadElement') return [other, ...(isNewObject ? membersOf(value, depth + 1, true) : [])]
      if (keyOf(property) === undefined) return [other]
      if (isNewObject)
        return [{ ...place, kind: 'group', group: { members: membersOf(value, depth + 1, place.isFixed) } }]
      const text = literalText(value)
      return [text === undefined ? other : { ...place, kind: 'text', text }]
    })
    // A key that overrides one of a spread is no duplicate.
    const last = new Map(members.map((member) => [member.key, member]))
    return members.filter((member) => isFixed || !member.isFixed || last.get(member.key) === member)
  }
  return { members: membersOf(root, 1, false) }
}

/** A string, a template without values, or a sum of those. */
export function literalText(node: t.Node): string | undefined {
  const parts: (string | null | undefined)[] = []
  const pending = [node]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const part = unwrap(next)
    if (part.type === 'BinaryExpression' && part.operator === '+') pending.push(part.right, part.left)
    else if (part.type === 'StringLiteral') parts.push(part.value)
    else if (part.type === 'TemplateLiteral' && part.expressions.length === 0) parts.push(part.quasis[0]?.value.cooked)
    else return undefined
  }
  return parts.join('')
}
