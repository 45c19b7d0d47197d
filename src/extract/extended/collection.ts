import type * as t from '@babel/types'
import { LIMITS } from '../../model/limits.ts'
import { constantString } from '../../script/evaluate.ts'
import { type Call, isCall, keyOf, startOf, unwrap } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { fieldsOfObject, joinReadings, NOTHING, type Reading, readDescriptor, stringsOf } from './descriptor.ts'
import { descriptorsIn, objectsIn } from './objects.ts'

/**
 * Reads `defineMessages({ key: descriptor })` and `defineMessages('prefix', tree)`. With `isOwn`, the function is one
 * of the project's, which may also take a tree without a prefix.
 */
export function readCollection(call: Call, script: Script, isOwn: boolean): Reading {
  const [first, second] = call.arguments
  if (!first) return NOTHING
  const objects = objectsIn(first, script)
  const trees = objects.length === 0 && second ? objectsIn(second, script) : []
  if (trees.length === 0) {
    return joinReadings(objects.map((object) => (isOwn ? readTree(object, '', script) : readEntries(object, script))))
  }
  const prefix = constantString(first, script)
  if (prefix === undefined) return computedId(first)
  const head = prefix === '' || prefix.endsWith('.') ? prefix : `${prefix}.`
  return joinReadings(trees.map((tree) => readTree(tree, head, script)))
}

/** The properties of an object and of those that are spread into it. */
function propertiesOf(object: t.ObjectExpression, script: Script, seen = new Set([object])): t.ObjectProperty[] {
  return object.properties.flatMap((property) => {
    if (property.type !== 'SpreadElement') return property.type === 'ObjectProperty' ? [property] : []
    const spread = objectsIn(property.argument, script).filter((other) => !seen.has(other))
    return spread.flatMap((other) => propertiesOf(other, script, seen.add(other)))
  })
}

function readEntries(collection: t.ObjectExpression, script: Script): Reading {
  const descriptors = propertiesOf(collection, script).flatMap(({ value }) => descriptorsIn(value, script))
  return joinReadings(descriptors.map((descriptor) => readDescriptor(fieldsOfObject(descriptor), script)))
}

/** The id of a text is `rootHead` and then the keys on the way to it, joined by dots. */
function readTree(root: t.ObjectExpression, rootHead: string, script: Script): Reading {
  const hasPrefix = rootHead !== ''
  const readings: Reading[] = []
  // The loop also visits the branches that it adds.
  const branches = [{ branch: root, head: rootHead, depth: 0 }]
  for (const { branch, head, depth } of branches) {
    if (depth > LIMITS.jsonDepth || branches.length + readings.length > LIMITS.treeEntries) return computedId(root)
    for (const property of propertiesOf(branch, script)) {
      const key = keyOf(property) ?? constantString(property.key, script)
      const id = key === undefined ? undefined : head + key
      const objects = objectsIn(property.value, script)
      for (const object of objects) {
        if (isDescriptor(object, hasPrefix, script)) {
          readings.push(readDescriptor(fieldsOfObject(object), script, hasPrefix ? id : undefined))
        } else if (id === undefined) readings.push(computedId(property))
        else branches.push({ branch: object, head: `${id}.`, depth: depth + 1 })
      }
      if (objects.length === 0) readings.push(id === undefined ? computedId(property) : readLeaf(property, id, script))
    }
  }
  return joinReadings(readings)
}

const computedId = (node: t.Node): Reading => ({ declarations: [], skipped: [{ kind: 'id', offset: startOf(node) }] })

/** Below a prefix, `{ id: 'ID', name: 'Name' }` is two texts. So is `{ id: m('ID') }` anywhere. */
function isDescriptor(object: t.ObjectExpression, hasPrefix: boolean, script: Script): boolean {
  const { id, defaultMessage } = fieldsOfObject(object)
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
