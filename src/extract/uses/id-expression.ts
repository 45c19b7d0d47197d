import type { Node, ObjectExpression } from '@babel/types'
import { type Binding, bindingOf } from '../../script/bindings.ts'
import { constantString, evaluate, patternsOf } from '../../script/evaluate.ts'
import { isCall, isFunction, isMember, keyOf, nameOf, startOf, unwrap } from '../../script/nodes.ts'
import { distinct, isUnknown, type Pattern } from '../../script/patterns.ts'
import { membersOf, resolve } from '../../script/resolve.ts'
import type { Located, Script } from '../../script/script.ts'
import { walk } from '../../script/walk.ts'
import type { IdUse } from '../finder.ts'
import { JOINING } from './sign.ts'

export function ownProperty({ properties }: ObjectExpression, name: string): Node | undefined {
  const property = properties.findLast((one) => one.type === 'ObjectProperty' && keyOf(one) === name)
  return property?.type === 'ObjectProperty' ? property.value : undefined
}

/** The ids that an expression in the place of an id can be. `lacksText` says that no default message comes with it. */
export function usesOfId(expression: Node, script: Script, lacksText: boolean): IdUse[] {
  const start = startOf(expression)
  const patterns = evaluate(expression, script)
  const needsText = lacksText && isSpelledOut(expression, script)
  if (!patterns.some(isUnknown)) return patterns.map((id) => ({ id, start, needsText }))

  // What an unknown function makes of a string, as in `slug(`${a}-${b}`)`, most often still looks like that string.
  const carriers: string[] = []
  walk(expression, (node) => {
    if (node.type === 'TemplateLiteral' || node.type === 'BinaryExpression') {
      patterns.push(...evaluate(node, script))
      if (!evaluate(node, script).some(isUnknown)) return false
    }
    carriers.push(...carriersOf(node, script))
    return true
  })
  if (resolve(expression, script).some((value) => value && joinsStrings(value.node))) carriers.push(JOINING)
  const reworked = callsThatMake(expression, script).flatMap(startsGivenTo).flatMap(inAnySpelling)
  return distinct([...patterns, ...reworked]).map((id) => ({ id, start, needsText: false, carriers }))
}

const joinsStrings = (node: Node): boolean =>
  node.type === 'BinaryExpression' || (node.type === 'TemplateLiteral' && node.expressions.length > 1)

/** The calls that the expression is or comes from, each with those that it is chained to. */
function callsThatMake(expression: Node, script: Script): Located[] {
  const calls = [{ node: unwrap(expression), script }, ...resolve(expression, script)].filter(
    (one) => one !== undefined,
  )
  // The loop also visits the calls that it adds.
  for (const { node, script: own } of calls) {
    if (isCall(node) && isMember(node.callee)) calls.push({ node: unwrap(node.callee.object), script: own })
  }
  return calls
}

/** How the strings start that a call is given first, or whose method it is. A list counts by its first item. */
function startsGivenTo({ node, script }: Located): string[] {
  if (!isCall(node)) return []
  const given = [isMember(node.callee) ? node.callee.object : undefined, node.arguments[0]]
  const values = given.flatMap((one) => (one ? resolve(one, script) : []))
  const strings = values.flatMap((value) => (value?.node.type === 'ArrayExpression' ? membersOf(value, '0') : [value]))
  return strings.flatMap(patternsOf).map(([start = '']) => start)
}

/** `status.%s` or `status-` may be made into any id that starts with `status`. Two letters would say too little. */
function inAnySpelling(start: string): Pattern[] {
  const [beforePlaceholder = ''] = start.split(/[%{$<*]|:\w/)
  const words = beforePlaceholder.match(/[\p{L}\d]+/gu) ?? []
  return words.join('').length > 2 ? [[...words, '']] : []
}

/**
 * Whether the code can really ask for each value of the expression. A lookup in a table, or a template of two
 * conditions, also has values that never occur.
 */
function isSpelledOut(expression: Node, script: Script): boolean {
  const node = unwrap(expression)
  if (node.type !== 'ConditionalExpression') return constantString(node, script) !== undefined
  return isSpelledOut(node.consequent, script) && isSpelledOut(node.alternate, script)
}

/** The names under which a value arrives from elsewhere: that of its property, or of the function that is given it. */
function carriersOf(node: Node, script: Script): string[] {
  const binding = node.type === 'Identifier' ? bindingOf(node, script) : undefined
  const names = [nameOf(node), binding?.keys.at(-1), binding?.value && nameOf(binding.value)]
  if (binding?.kind === 'parameter') names.push(functionNameOf(binding, script))
  return names.filter((name) => name !== undefined)
}

/**
 * The name of the function that has a parameter: its own, or that of the variable or property that holds it, even
 * through `useCallback`. One that another function returns, as a hook does, goes by that one's name.
 */
export function functionNameOf(parameter: Binding, script: Script): string | undefined {
  let node = script.parentOf(parameter.identifier)
  while (node && !isFunction(node)) node = script.parentOf(node)
  for (; node && node.type !== 'ExpressionStatement'; node = script.parentOf(node)) {
    if ('id' in node && node.id) return nameOf(node.id)
    if ('key' in node && node.key) return nameOf(node.key)
  }
  return undefined
}
