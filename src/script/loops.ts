import type * as t from '@babel/types'
import type { Binding } from './bindings.ts'
import { isCall, isFunction, isMember, isWithin, keyOf, specifierName } from './nodes.ts'
import type { Script } from './script.ts'

/** What a variable runs through: the items of a list, or the keys of an object. */
export interface Loop {
  over: t.Node
  gives: 'items' | 'keys'
}

const LOOPING_METHODS = new Set(['map', 'flatMap', 'forEach', 'filter', 'find', 'some', 'every'])

/** The loop whose variable this is: that of `for (const item of list)`, or of `list.map((item) => …)`. */
export function loopOf({ identifier }: Binding, script: Script): Loop | undefined {
  let owner = script.parentOf(identifier)
  while (owner && !isFunction(owner) && owner.type !== 'VariableDeclaration') owner = script.parentOf(owner)
  const outer = owner && script.parentOf(owner)
  if (outer?.type === 'ForOfStatement') return { over: outer.right, gives: 'items' }
  if (outer?.type === 'ForInStatement') return { over: outer.right, gives: 'keys' }

  const [item] = isFunction(owner) ? owner.params : []
  if (!item || !isWithin(identifier, item) || !isCall(outer) || !isMember(outer.callee)) return undefined
  return LOOPING_METHODS.has(keyOf(outer.callee) ?? '') ? { over: outer.callee.object, gives: 'items' } : undefined
}

/** The keys of an object or an enum, as strings that stand where the keys do. */
export function keysOf(node: t.Node): t.StringLiteral[] {
  const asString = ({ start, end }: t.Node, value: string | undefined): t.StringLiteral[] =>
    value === undefined ? [] : [{ type: 'StringLiteral', value, start, end }]
  if (node.type === 'TSEnumDeclaration') return node.members.flatMap(({ id }) => asString(id, specifierName(id)))
  if (node.type !== 'ObjectExpression') return []
  return node.properties.flatMap((one) => (one.type === 'SpreadElement' ? [] : asString(one.key, keyOf(one))))
}
