import type * as t from '@babel/types'
import { bindingOf } from '../../script/bindings.ts'
import { isMember, isWithin, startOf, unwrap } from '../../script/nodes.ts'
import { resolve } from '../../script/resolve.ts'
import type { Located, Script } from '../../script/script.ts'
import { fieldsOfObject, joinReadings, type Reading, readDescriptor } from './descriptor.ts'

export type LocatedObject = Located & { node: t.ObjectExpression }

/** The objects that an expression can be, on either side of a condition, through a constant, or through an import. */
export const objectsIn = ({ node, script }: Located): LocatedObject[] =>
  resolve(node, script).filter((value): value is LocatedObject => value?.node.type === 'ObjectExpression')

/** True of the usual `messages.title`. */
export function isImported(expression: t.Node, script: Script): boolean {
  let root = unwrap(expression)
  if (root.type === 'ConditionalExpression') {
    return isImported(root.consequent, script) && isImported(root.alternate, script)
  }
  while (isMember(root)) root = unwrap(root.object)
  return root.type === 'Identifier' && bindingOf(root, script)?.kind === 'import'
}

/** What is read in another file is reported at the `use` that leads there, since offsets are into the file at hand. */
export function placedAt(use: Located, { script }: Located, reading: Reading): Reading {
  if (script.program === use.script.program) return reading
  const offset = startOf(use.node)
  return {
    declarations: reading.declarations.map((declaration) => ({ ...declaration, offsets: [offset] })),
    skipped: reading.skipped.map((skipped) => ({ ...skipped, offset })),
  }
}

/** The messages of the descriptors that an expression can be. */
export function readObjects(expression: Located, use = expression, seen = new Set<t.Node>()): Reading {
  const readings = objectsIn(expression).flatMap((object) => {
    const fields = fieldsOfObject(object.node)
    if (!fields.id && !fields.defaultMessage) return seen.has(object.node) ? [] : readSpreads(object, use, seen)
    // One that stands elsewhere and has no text only refers to a message.
    const standsHere = object.script === expression.script && isWithin(object.node, expression.node)
    return standsHere || fields.defaultMessage ? placedAt(use, object, readDescriptor(fields, object.script)) : []
  })
  return joinReadings(readings)
}

/** As in `{ ...descriptor, values }`. */
function readSpreads({ node, script }: LocatedObject, use: Located, seen: Set<t.Node>): Reading[] {
  return node.properties
    .filter((property) => property.type === 'SpreadElement')
    .filter(({ argument }) => !isImported(argument, script))
    .map(({ argument }) => readObjects({ node: argument, script }, use, seen.add(node)))
}
