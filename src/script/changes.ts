import type * as t from '@babel/types'
import { type Binding, referencesTo } from './bindings.ts'
import { isCall, isMember, isWrapper, keyOf, nameOf } from './nodes.ts'
import type { Script } from './script.ts'

/** What the code does to a variable after it has declared it. */
export interface Changes {
  /** The values that it assigns. */
  assigned: t.Node[]
  /** The `+=` assignments. */
  appended: t.AssignmentExpression[]
  /** Whether it is changed in another way: counted, set by a loop, or an object or list that is written to. */
  isUnknown: boolean
}

const CHANGING_METHODS = new Set(['push', 'unshift', 'splice', 'pop', 'shift', 'reverse', 'sort', 'fill'])
const known = new WeakMap<Binding, Changes>()

export function changesOf(binding: Binding, script: Script): Changes {
  let changes = known.get(binding)
  if (changes) return changes
  changes = { assigned: [], appended: [], isUnknown: false }
  for (const name of referencesTo(binding, script)) {
    const parent = script.parentOf(name)
    if (parent?.type === 'AssignmentExpression' && parent.left === name) {
      if (['=', '||=', '&&=', '??='].includes(parent.operator)) changes.assigned.push(parent.right)
      else if (parent.operator === '+=') changes.appended.push(parent)
      else changes.isUnknown = true
    } else if (isWrittenTo(name, script)) changes.isUnknown = true
  }
  known.set(binding, changes)
  return changes
}

function isWrittenTo(node: t.Node, script: Script): boolean {
  const parent = script.parentOf(node)
  if (isWrapper(parent)) return isWrittenTo(parent, script)
  if (isMember(parent)) {
    return parent.object === node && (CHANGING_METHODS.has(keyOf(parent) ?? '') || isWrittenTo(parent, script))
  }
  if (isCall(parent)) return nameOf(parent.callee) === 'assign' && parent.arguments[0] === node
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node
    case 'ObjectProperty':
      return parent.value === node && script.parentOf(parent)?.type === 'ObjectPattern'
    case 'VariableDeclarator':
      return parent.id === node
    default:
      return ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(parent?.type ?? '')
  }
}
