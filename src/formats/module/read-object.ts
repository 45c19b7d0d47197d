import type * as t from '@babel/types'
import { LIMITS } from '../../model/limits.ts'
import { bindingOf, referencesTo } from '../../script/bindings.ts'
import { endOf, keyOf, startOf, unwrap } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { lineAt } from '../../text/lines.ts'
import { tooDeep } from '../keys/read-text.ts'
import type { Container, Member } from '../keys/tree.ts'
import { follow } from './find-object.ts'

type Property = t.ObjectExpression['properties'][number]

/** A spread and a computed key get a key that no id has. */
export const keyOfProperty = (property: Property): string =>
  (property.type === 'SpreadElement' ? undefined : keyOf(property)) ?? `\0${startOf(property)}`

export interface ReadObject {
  root: Container
  /**
   * The objects of the containers that are written elsewhere in the file, as in `const menu = {}; export default { menu
   * }`.
   */
  constants: Map<Container, t.ObjectExpression>
}

/** `imported` gives the members that a spread takes from another file. */
export function readObject(
  root: t.ObjectExpression,
  script: Script,
  imported: (spread: t.SpreadElement) => Member[],
): ReadObject {
  const constants = new Map<Container, t.ObjectExpression>()
  // Each object is read once, or a few lines of constants could stand for billions of keys.
  const seen = new Set<t.Node>([root])
  const isNewObject = (node: t.Node): node is t.ObjectExpression =>
    node.type === 'ObjectExpression' && !seen.has(node) && !!seen.add(node)

  const other = (property: Property): Member => ({
    kind: 'other',
    key: keyOfProperty(property),
    start: startOf(property),
    content: script.text.slice(startOf(property), endOf(property)),
  })

  function readContainer(object: t.ObjectExpression, depth: number, isFixed: boolean): Container {
    if (depth > LIMITS.jsonDepth) throw tooDeep(script.path, lineAt(script.text, startOf(object)))
    const firstOwn = object.properties.find(({ type }) => type !== 'SpreadElement')
    const members = object.properties.flatMap((property): Member[] => {
      if (property.type !== 'SpreadElement') return [readProperty(property, depth, isFixed)]
      // New keys go among the object's own, where they override only the spreads that come first.
      const comesFirst = !isFixed && (!firstOwn || startOf(property) < startOf(firstOwn))
      const value = follow(property.argument, script)
      const spread = isNewObject(value) ? readContainer(value, depth + 1, true).members : imported(property)
      return [other(property), ...spread.map((member) => ({ ...member, isFallback: comesFirst }))]
    })
    // A key that overrides one of a spread is no duplicate.
    const last = new Map(members.map((member) => [member.key, member]))
    return { members: members.filter((member) => !member.isFixed || last.get(member.key) === member) }
  }

  function readProperty(property: t.ObjectMember, depth: number, isInFixed: boolean): Member {
    const key = keyOf(property)
    if (property.type === 'ObjectMethod' || key === undefined) return other(property)
    const written = unwrap(property.value)
    const value = follow(written, script)
    const place = { key, start: startOf(property) }
    if (isNewObject(value)) {
      const isFixed = isInFixed || (value !== written && !isOnlyUse(written, script))
      const container = readContainer(value, depth + 1, isFixed)
      if (value !== written) constants.set(container, value)
      return { ...place, isFixed, kind: 'container', container }
    }
    const text = literalText(value)
    return text === undefined
      ? other(property)
      : { ...place, isFixed: isInFixed || value !== written, kind: 'text', text }
  }

  return { root: readContainer(root, 1, false), constants }
}

/** Whether no other object of the file takes this constant in. Types may be made from it. */
function isOnlyUse(node: t.Node, script: Script): boolean {
  const binding = node.type === 'Identifier' ? bindingOf(node, script) : undefined
  if (!binding?.value || unwrap(binding.value).type !== 'ObjectExpression') return false
  return referencesTo(binding, script).filter((name) => script.parentOf(name)?.type === 'ObjectProperty').length === 1
}

/** A string, a template without values, or a sum of those. */
function literalText(node: t.Node): string | undefined {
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
