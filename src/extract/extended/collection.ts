import type * as t from '@babel/types'
import { LIMITS } from '../../model/limits.ts'
import { constantString } from '../../script/evaluate.ts'
import { type Call, isCall, keyOf, startOf, unwrap } from '../../script/nodes.ts'
import type { Located, Script } from '../../script/script.ts'
import { fieldsOfObject, joinReadings, NOTHING, type Reading, readDescriptor, stringsOf } from './descriptor.ts'
import { type LocatedObject, objectsIn, placedAt, readObjects } from './objects.ts'

/**
 * Reads `defineMessages({ key: descriptor })` and `defineMessages('prefix', tree)`. With `isOwn`, the function is one
 * of the project's, which may also take a tree without a prefix.
 */
export function readCollection(call: Call, script: Script, isOwn: boolean): Reading {
  const [first, second] = call.arguments
  if (!first) return NOTHING
  const use = { node: call, script }
  const objects = objectsIn({ node: first, script })
  const trees = objects.length === 0 && second ? objectsIn({ node: second, script }) : []
  if (trees.length === 0) {
    return joinReadings(objects.map((object) => (isOwn ? readTree(object, '', use) : readEntries(object, use))))
  }
  const prefix = constantString(first, script)
  if (prefix === undefined) return computedId(first)
  const head = prefix === '' || prefix.endsWith('.') ? prefix : `${prefix}.`
  return joinReadings(trees.map((tree) => readTree(tree, head, use)))
}

type LocatedProperty = Located & { node: t.ObjectProperty }

const valueOfProperty = ({ node, script }: LocatedProperty): Located => ({ node: node.value, script })

/** The properties of an object and of those that are spread into it. */
function propertiesOf({ node, script }: LocatedObject, seen = new Set<t.Node>([node])): LocatedProperty[] {
  return node.properties.flatMap((property) => {
    if (property.type !== 'SpreadElement') return property.type === 'ObjectProperty' ? [{ node: property, script }] : []
    const spread = objectsIn({ node: property.argument, script }).filter((other) => !seen.has(other.node))
    return spread.flatMap((other) => propertiesOf(other, seen.add(other.node)))
  })
}

/** An entry is a descriptor, or a container of further entries. */
function readEntries(collection: LocatedObject, use: Located): Reading {
  const readings: Reading[] = []
  const containers = new Map([[collection.node, collection]])
  // The loop also visits the containers that it adds.
  for (const container of containers.values()) {
    for (const entry of propertiesOf(container).map(valueOfProperty)) {
      readings.push(readObjects(entry, use))
      for (const object of objectsIn(entry).filter(isContainer)) containers.set(object.node, object)
    }
  }
  return joinReadings(readings)
}

const isContainer = ({ node }: LocatedObject): boolean => Object.keys(fieldsOfObject(node)).length === 0

/** The id of a text is `rootHead` and then the keys on the way to it, joined by dots. */
function readTree(root: LocatedObject, rootHead: string, use: Located): Reading {
  const hasPrefix = rootHead !== ''
  const readings: Reading[] = []
  const add = (source: Located, reading: Reading) => readings.push(placedAt(use, source, reading))
  // The loop also visits the branches that it adds.
  const branches = [{ branch: root, head: rootHead, depth: 0 }]
  for (const { branch, head, depth } of branches) {
    const isTooLarge = depth > LIMITS.jsonDepth || branches.length + readings.length > LIMITS.treeEntries
    if (isTooLarge) return placedAt(use, root, computedId(root.node))
    for (const property of propertiesOf(branch)) {
      const { node, script } = property
      const key = keyOf(node) ?? constantString(node.key, script)
      const id = key === undefined ? undefined : head + key
      // A call such as `m('text')` marks a text, whatever object the project's `m` makes of it.
      const objects = wrappedText(unwrap(node.value), script) ? [] : objectsIn(valueOfProperty(property))
      for (const object of objects) {
        if (isDescriptor(object, hasPrefix)) {
          add(object, readDescriptor(fieldsOfObject(object.node), object.script, hasPrefix ? id : undefined))
        } else if (id === undefined) add(property, computedId(node))
        else branches.push({ branch: object, head: `${id}.`, depth: depth + 1 })
      }
      if (objects.length === 0) add(property, id === undefined ? computedId(node) : readLeaf(node, id, script))
    }
  }
  return joinReadings(readings)
}

const computedId = (node: t.Node): Reading => ({ declarations: [], skipped: [{ kind: 'id', offset: startOf(node) }] })

/** Below a prefix, `{ id: 'ID', name: 'Name' }` is two texts. So is `{ id: m('ID') }` anywhere. */
function isDescriptor({ node, script }: LocatedObject, hasPrefix: boolean): boolean {
  const { id, defaultMessage } = fieldsOfObject(node)
  const telling = defaultMessage ?? (hasPrefix ? undefined : id)
  return telling !== undefined && telling.value.type !== 'ObjectExpression' && !wrappedText(telling.value, script)
}

/** The text in a call such as `m('text')`. */
function wrappedText(node: t.Node, script: Script): t.Node | undefined {
  const argument = isCall(node) && node.callee.type === 'Identifier' ? node.arguments[0] : undefined
  return argument && stringsOf(unwrap(argument), script) ? unwrap(argument) : undefined
}

function readLeaf(property: t.ObjectProperty, id: string, script: Script): Reading {
  const leaf = unwrap(property.value)
  // A call that takes a descriptor, such as `defineMessage`, is read by itself.
  if (isCall(leaf) && leaf.arguments[0]?.type === 'ObjectExpression') return NOTHING
  return readDescriptor(
    { defaultMessage: { value: wrappedText(leaf, script) ?? leaf, offset: startOf(property) } },
    script,
    id,
  )
}
