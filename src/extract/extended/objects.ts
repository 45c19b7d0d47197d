import type * as t from '@babel/types'
import { bindingOf } from '../../script/bindings.ts'
import { endOf, isMember, startOf, unwrap } from '../../script/nodes.ts'
import { resolve } from '../../script/resolve.ts'
import type { Script } from '../../script/script.ts'
import { fieldsOfObject } from './descriptor.ts'

/** The objects of this file that an expression can be, on either side of a condition or through a constant. */
export function objectsIn(expression: t.Node, script: Script): t.ObjectExpression[] {
  if (isImported(expression, script)) return []
  return resolve(expression, script).flatMap((value) =>
    value?.script === script && value.node.type === 'ObjectExpression' ? [value.node] : [],
  )
}

/** True of the usual `messages.title`, for which the imported file need not be parsed. */
function isImported(expression: t.Node, script: Script): boolean {
  let root = unwrap(expression)
  if (root.type === 'ConditionalExpression')
    return isImported(root.consequent, script) && isImported(root.alternate, script)
  while (isMember(root)) root = unwrap(root.object)
  return root.type === 'Identifier' && bindingOf(root, script)?.kind === 'import'
}

/** Those that are descriptors. One that stands elsewhere and has no text only refers to a message. */
export function descriptorsIn(expression: t.Node, script: Script): t.ObjectExpression[] {
  const standsHere = (object: t.Node) => startOf(object) >= startOf(expression) && endOf(object) <= endOf(expression)
  return objectsIn(expression, script).filter((object) => standsHere(object) || fieldsOfObject(object).defaultMessage)
}
