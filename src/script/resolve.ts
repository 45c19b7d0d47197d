import type * as t from '@babel/types'
import { type Binding, bindingOf } from './bindings.ts'
import { changesOf } from './changes.ts'
import { exportOf, moduleExports } from './exports.ts'
import { type Call, isCall, isFunction, isMember, keyOf, nameOf, unwrap } from './nodes.ts'
import type { Located, Name, Script } from './script.ts'
import { walk } from './walk.ts'

/** One thing that an expression can be. It is undefined if that cannot be told without running the code. */
export type Value = Located | undefined

/** How many names, members and calls are followed in a row. */
const MOST_STEPS = 200
const resolved = new WeakMap<t.Node, Value[]>()
let steps = 0

/**
 * Everything that an expression can be, with variables, members, conditions, imports and calls of the project's own
 * functions followed to their end. `null` and `undefined` are left out. A whole module is its `Program` node.
 */
export function resolve(expression: t.Node, script: Script): Value[] {
  const node = unwrap(expression)
  let values = resolved.get(node)
  if (values) return values
  if (steps >= MOST_STEPS) return [undefined]
  // A value that is defined by itself finds this.
  resolved.set(node, [undefined])
  steps++
  try {
    values = [...new Map(follow(node, script).map((value) => [value?.node, value])).values()]
  } finally {
    steps--
  }
  resolved.set(node, values)
  return values
}

const resolveValue = (value: Value): Value[] => (value ? resolve(value.node, value.script) : [undefined])

function follow(node: t.Node, script: Script): Value[] {
  const all = (...nodes: t.Node[]) => nodes.flatMap((inner) => resolve(inner, script))
  if (isMember(node)) return all(node.object).flatMap((object) => membersAt(object, node, script))
  if (isCall(node)) return resultsOf(node, script)
  switch (node.type) {
    case 'NullLiteral':
      return []
    case 'Identifier':
    case 'JSXIdentifier':
      return valuesOfName(node, script)
    case 'ConditionalExpression':
      return all(node.consequent, node.alternate)
    case 'LogicalExpression':
      return node.operator === '&&' ? all(node.right) : all(node.left, node.right)
    case 'SequenceExpression':
      return all(...node.expressions.slice(-1))
    case 'AssignmentExpression':
      return node.operator === '=' ? all(node.right) : [undefined]
    case 'AwaitExpression':
      return all(node.argument)
    default:
      return [{ node, script }]
  }
}

function valuesOfName(name: Name, script: Script): Value[] {
  const binding = bindingOf(name, script)
  if (!binding) return name.name === 'undefined' ? [] : [undefined]
  const { assigned, appended, isUnknown } = changesOf(binding, script)
  const values = [
    ...declaredValues(binding, script),
    ...binding.defaults.flatMap(({ value, keys }) => atKeys(resolve(value, script), keys)),
    ...assigned.flatMap((value) => resolve(value, script)),
  ]
  return isUnknown || appended.length > 0 ? [...values, undefined] : values
}

function declaredValues({ imported, value, keys, kind, identifier }: Binding, script: Script): Value[] {
  if (imported) {
    const other = script.imported(imported.from)
    const module = other && { node: other.program, script: other }
    return imported.name === '*' ? [module] : membersOf(module, imported.name)
  }
  if (value) return atKeys(resolve(value, script), keys)
  // `let id` is nothing until it is assigned, unless it is the variable of a loop.
  const declarator = script.parentOf(identifier)
  const declaration = declarator?.type === 'VariableDeclarator' ? script.parentOf(declarator) : undefined
  const isPlain = declaration && !/^For(In|Of)/.test(script.parentOf(declaration)?.type ?? '')
  return kind === 'variable' && isPlain ? [] : [undefined]
}

function atKeys(values: Value[], keys: Binding['keys']): Value[] {
  let found = values
  for (const key of keys) found = found.flatMap((value) => (key === undefined ? [undefined] : membersOf(value, key)))
  return found
}

function membersAt(object: Value, member: t.MemberExpression | t.OptionalMemberExpression, script: Script): Value[] {
  return membersOf(object, keyOf(member) ?? (member.computed ? constantKey(member.property, script) : undefined))
}

function constantKey(node: t.Node, script: Script): string | undefined {
  const [only, ...others] = resolve(node, script)
  return others.length === 0 && only?.node.type === 'StringLiteral' ? only.node.value : undefined
}

/** What an object, a list, an enum or a module holds under a key. Without a key, everything that it holds. */
export function membersOf(owner: Value, key: string | undefined): Value[] {
  if (!owner) return [undefined]
  const { node, script } = owner
  switch (node.type) {
    case 'ObjectExpression':
      return propertiesOf(node, key, script)
    case 'ArrayExpression':
      return elementsOf(node, key, script)
    case 'TSEnumDeclaration':
      return node.members
        .filter(({ id }) => key === undefined || key === (id.type === 'Identifier' ? id.name : id.value))
        .flatMap(({ initializer }) => (initializer ? resolve(initializer, script) : [undefined]))
    case 'Program':
      return key === undefined ? [undefined] : exportedValues(script, key)
    default:
      return [undefined]
  }
}

const spreading = new Set<t.Node>()

function propertiesOf(object: t.ObjectExpression, key: string | undefined, script: Script): Value[] {
  if (spreading.has(object) || spreading.size >= MOST_STEPS) return [undefined]
  const values: Value[] = []
  // The last property of a name wins.
  for (const property of object.properties.toReversed()) {
    if (property.type === 'SpreadElement') {
      const sources = resolve(property.argument, script)
      spreading.add(object)
      const found = sources.map((source) => membersOf(source, key))
      spreading.delete(object)
      for (const value of new Set(found.flat())) values.push(value)
      continue
    }
    const name = keyOf(property) ?? constantKey(property.key, script)
    if (key !== undefined && name !== undefined && name !== key) continue
    if (property.type === 'ObjectProperty') values.push(...resolve(property.value, script))
    else values.push(property.kind === 'method' ? { node: property, script } : undefined)
    if (key !== undefined && name === key) break
  }
  return values
}

function elementsOf({ elements }: t.ArrayExpression, key: string | undefined, script: Script): Value[] {
  if (key !== undefined && !/^\d+$/.test(key)) return [undefined]
  const isInPlace = key !== undefined && elements.every((element) => element?.type !== 'SpreadElement')
  return (isInPlace ? [elements[Number(key)]] : elements).flatMap((element) => {
    if (!element) return []
    return element.type === 'SpreadElement' ? [undefined] : resolve(element, script)
  })
}

function exportedValues(script: Script, name: string): Value[] {
  const exported = exportOf(script, name)
  if (exported) return resolveValue(exported)
  const whole = resolveValue(moduleExports(script))
  return name === 'default'
    ? whole
    : whole.flatMap((value) => (value?.node.type === 'Program' ? [undefined] : membersOf(value, name)))
}

/** A call of anything but the project's own functions stays as it is, for the caller to make sense of. */
function resultsOf(call: Call, script: Script): Value[] {
  const [first] = call.arguments
  const name = nameOf(call.callee)
  if (name === 'freeze' && first) return resolve(first, script)
  if (name === 'require' && first?.type === 'StringLiteral') {
    const other = script.imported(first.value)
    return other ? resolveValue(moduleExports(other) ?? { node: other.program, script: other }) : [undefined]
  }
  const callees = resolve(call.callee, script)
  if (!callees.some((callee) => isFunction(callee?.node))) return [{ node: call, script }]
  return callees.flatMap((callee) =>
    callee && isFunction(callee.node)
      ? returnedBy(callee.node).flatMap((result) => resolve(result, callee.script))
      : [undefined],
  )
}

/** The expressions that a function returns. */
export function returnedBy({ body }: t.Function): t.Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const results: t.Node[] = []
  walk(body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) results.push(node.argument)
    return !isFunction(node)
  })
  return results
}
