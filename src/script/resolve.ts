import type * as t from '@babel/types'
import { groupBy } from '../text/collections.ts'
import { type Binding, bindingOf, scopeOf } from './bindings.ts'
import { changesOf } from './changes.ts'
import { commonExportOf, exportOf, moduleExports, wholeModule } from './exports.ts'
import { keysOf, loopOf } from './loops.ts'
import {
  type Call,
  endOf,
  isCall,
  isFunction,
  isMember,
  isWithin,
  keyOf,
  nameOf,
  specifierName,
  startOf,
  unwrap,
} from './nodes.ts'
import { type Frame, type Located, type Name, oncePerNode, type Script } from './script.ts'
import { walk } from './walk.ts'

/** One thing that an expression can be. It is undefined if that cannot be told without running the code. */
export type Value = Located | undefined

/** How many names, members and calls are followed in a row. */
const MOST_STEPS = 200
/** A function is read anew for each call, so arguments are followed only into short ones, and not far. */
const LONGEST_FUNCTION = 500
const MOST_FRAMES = 2

/**
 * Everything that an expression can be, with variables, members, conditions, imports and calls of the project's own
 * functions followed to their end. `null` and `undefined` are left out. A whole module is its `Program` node.
 */
export function resolve(expression: t.Node, script: Script): Value[] {
  return followOnce(unwrap(expression), script)
}

const followOnce = oncePerNode<Value[]>((node, script) => distinctValues(follow(node, script)), [undefined], MOST_STEPS)

/** One node is several values if it is read during several calls. */
function distinctValues(values: Value[]): Value[] {
  const byScript = groupBy(values, (value) => value?.script)
  return [...byScript.values()].flatMap((same) => [...new Map(same.map((value) => [value?.node, value])).values()])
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
  const { frame } = script
  if (frame && !isWithin(binding.identifier, frame.callee)) return resolve(name, frame.outside)
  const { assigned, appended, isUnknown } = changesOf(binding, script)
  const values = [...initialValues(binding, script), ...assigned.flatMap((value) => resolve(value, script))]
  return isUnknown || appended.length > 0 ? [...values, undefined] : values
}

function initialValues(binding: Binding, script: Script): Value[] {
  const given = script.frame && argumentFor(binding, script.frame)
  const values = given ? atKeys(given.flatMap(resolveValue), binding.keys) : declaredValues(binding, script)
  const isSurelyGiven = given?.[0]?.node.type === 'StringLiteral' && binding.keys.length === 0
  if (isSurelyGiven) return values
  return [...values, ...binding.defaults.flatMap(({ value, keys }) => atKeys(resolve(value, script), keys))]
}

/** The argument of a call for a parameter, or none if it is left out. Undefined for any other variable. */
function argumentFor({ identifier }: Binding, frame: Frame): Located[] | undefined {
  const index = frame.callee.params.findIndex((parameter) => isWithin(identifier, parameter))
  return index < 0 || frame.callee.params[index]?.type === 'RestElement'
    ? undefined
    : frame.arguments.slice(index, index + 1)
}

function declaredValues(binding: Binding, script: Script): Value[] {
  const { imported, value, keys, kind, identifier } = binding
  if (imported) {
    const module = wholeModule(script, imported.from)
    return imported.name === '*' ? [module] : membersOf(module, imported.name)
  }
  if (value) return atKeys(resolve(value, script), keys)
  const loop = loopOf(binding, script)
  if (loop) {
    const lists = resolve(loop.over, script)
    const turns = lists.flatMap((list) => (loop.gives === 'keys' ? keysIn(list) : membersOf(list, undefined)))
    // Other code may have added to the list.
    return [...atKeys(turns, keys), undefined]
  }
  // `let id` is nothing until it is assigned.
  return kind === 'variable' && script.parentOf(identifier)?.type === 'VariableDeclarator' ? [] : [undefined]
}

const keysIn = (owner: Value): Value[] => (owner ? keysOf(owner.node).map((node) => ({ ...owner, node })) : [])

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

/** What an object, a list, an enum, a class or a module holds under a key. Without a key, everything that it holds. */
export function membersOf(owner: Value, key: string | undefined): Value[] {
  if (!owner) return [undefined]
  const { node, script } = owner
  switch (node.type) {
    case 'ObjectExpression':
      return propertiesOf(node, key, script)
    case 'ArrayExpression':
      return elementsOf(node, key, script)
    case 'TSEnumDeclaration':
      return enumValuesOf(node, key, script)
    case 'ClassDeclaration': {
      const field = node.body.body.findLast((one) => one.type === 'ClassProperty' && one.static && keyOf(one) === key)
      return field?.type === 'ClassProperty' && field.value ? resolve(field.value, script) : [undefined]
    }
    case 'TSModuleDeclaration': {
      const binding = key === undefined || !node.body ? undefined : scopeOf(node.body).get(key)
      return binding ? resolve(binding.identifier, script) : [undefined]
    }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return key === undefined ? [...itemsMadeBy(node, script), undefined] : [undefined]
    case 'Program':
      return key === undefined ? [undefined] : exportedValues(script, key)
    default:
      return [undefined]
  }
}

function enumValuesOf(node: t.TSEnumDeclaration, key: string | undefined, script: Script): Value[] {
  const members = node.members.filter(({ id }) => key === undefined || key === specifierName(id))
  const values = members.flatMap(({ initializer }) => (initializer ? resolve(initializer, script) : [undefined]))
  // An enum of numbers also gives the name for each number.
  const hasNumbers = values.some((value) => value?.node.type !== 'StringLiteral')
  return key === undefined && hasNumbers ? [...values, ...keysIn({ node, script })] : values
}

/** Some of the items of a list that a built-in function makes. */
function itemsMadeBy({ callee, arguments: [first] }: Call, script: Script): Value[] {
  if (!isMember(callee)) return []
  const given = () => (first ? resolve(first, script) : [])
  // Not of another call, since a variable may be set from itself: `all = all.slice(1)`.
  const itemsOf = (lists: Value[]) => lists.flatMap((list) => (isCall(list?.node) ? [] : membersOf(list, undefined)))
  switch (keyOf(callee)) {
    case 'keys':
      return given().flatMap(keysIn)
    case 'values':
      return itemsOf(given())
    case 'entries':
      return given()
        .flatMap(keysIn)
        .map((key) => key && { ...key, node: { type: 'ArrayExpression', elements: [key.node as t.StringLiteral] } })
    case 'map':
      return given().flatMap(resultsOfAnyCall)
    case 'filter':
    case 'slice':
    case 'sort':
      return itemsOf(resolve(callee.object, script))
    default:
      return []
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
  const exported = exportOf(script, name) ?? commonExportOf(script, name)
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
  if ((name === 'freeze' || name === 'useCallback') && first) return resolve(first, script)
  if (name === 'useMemo' && first) return resolve(first, script).flatMap(resultsOfAnyCall)
  if (name === 'require' && first?.type === 'StringLiteral') {
    const module = wholeModule(script, first.value)
    return resolveValue(module && (moduleExports(module.script) ?? module))
  }
  const callees = resolve(call.callee, script)
  if (!callees.some((callee) => isFunction(callee?.node))) return [{ node: call, script }]
  return callees.flatMap((callee) => resultsOfAnyCall(callee && duringCall(callee, call, script)))
}

/** What a function can return. Its parameters are unknown, unless its script has a frame for it. */
function resultsOfAnyCall(callee: Value): Value[] {
  if (!callee || !isFunction(callee.node)) return [undefined]
  return returnedBy(callee.node).flatMap((result) => resolve(result, callee.script))
}

/** A function, with the arguments of one call as the values of its parameters where that can be done. */
function duringCall(callee: Located, call: Call, caller: Script): Located {
  const { node, script: outside } = callee
  const depth = Math.max(caller.frame?.depth ?? 0, outside.frame?.depth ?? 0) + 1
  if (!isFunction(node) || node.params.length === 0) return callee
  if (depth > MOST_FRAMES || endOf(node) - startOf(node) > LONGEST_FUNCTION) return callee
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return callee
  const given = call.arguments.map((argument) => ({ node: argument, script: caller }))
  return { node, script: { ...outside, frame: { callee: node, outside, arguments: given, depth } } }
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
