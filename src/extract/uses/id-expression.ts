import type { Node, ObjectExpression } from '@babel/types'
import { bindingOf } from '../../script/bindings.ts'
import { constantString, evaluate } from '../../script/evaluate.ts'
import { isFunction, keyOf, nameOf, startOf, unwrap } from '../../script/nodes.ts'
import { distinct, isUnknown } from '../../script/patterns.ts'
import type { Script } from '../../script/script.ts'
import { walk } from '../../script/walk.ts'
import type { IdUse } from '../finder.ts'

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
  return distinct(patterns).map((id) => ({ id, start, needsText: false, carriers }))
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
  if (binding?.kind === 'parameter') {
    let owner = script.parentOf(binding.identifier)
    while (owner && !isFunction(owner)) owner = script.parentOf(owner)
    if (owner) names.push(functionName(owner, script))
  }
  return names.filter((name) => name !== undefined)
}

/** A function is called by its own name, or by that of the variable or property that holds it, even through `useCallback`. */
function functionName(inner: Node, script: Script): string | undefined {
  for (let node: Node | undefined = inner; node && node.type !== 'BlockStatement'; node = script.parentOf(node)) {
    if ('id' in node && node.id) return nameOf(node.id)
    if ('key' in node && node.key) return nameOf(node.key)
  }
  return undefined
}
