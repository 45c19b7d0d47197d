import type { Node } from '@babel/types'
import { bindingOf, originalName, referencesTo } from '../../script/bindings.ts'
import { isCall, isMember, isWrapper, keyOf, nameOf } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'

/** A property, attribute or variable that is set to a value, or a function or component that is given it. */
export interface Destination {
  kind: 'property' | 'function'
  name: string
}

const PASSES_ON = new Set(['ConditionalExpression', 'LogicalExpression', 'SequenceExpression', 'ArrayExpression'])
/** How many variables in a row a value is followed through. */
const MOST_VARIABLES = 2

/** Where the value of an expression goes, as far as its own file shows. */
export function destinationsOf(expression: Node, script: Script, variables = 0): Destination[] {
  let node = expression
  let parent = script.parentOf(node)
  while (parent && passesOn(parent, node)) {
    node = parent
    parent = script.parentOf(node)
  }
  const named = (kind: Destination['kind'], name: string | undefined) => (name ? [{ kind, name }] : [])
  function throughVariable(target: Node): Destination[] {
    const binding = target.type === 'Identifier' && variables < MOST_VARIABLES && bindingOf(target, script)
    const references = binding ? referencesTo(binding, script).filter((name) => name !== target) : []
    const further = references.flatMap((name) => destinationsOf(name, script, variables + 1))
    return [...named('property', nameOf(target)), ...further]
  }

  if (isCall(parent))
    return [parent.callee, ...makersOf(parent.callee, script)].flatMap((callee) =>
      named('function', originalName(callee, script)),
    )
  switch (parent?.type) {
    case 'ObjectProperty':
    case 'ClassProperty':
      return parent.value === node ? named('property', keyOf(parent)) : []
    case 'JSXAttribute':
      return isHtml(script.parentOf(parent)) ? [] : named('property', nameOf(parent.name))
    case 'JSXElement':
      return isHtml(parent.openingElement) ? [] : named('function', nameOf(parent.openingElement.name))
    case 'VariableDeclarator':
      return throughVariable(parent.id)
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return parent.right === node ? throughVariable(parent.left) : []
    default:
      return []
  }
}

/** A method such as `replace` or `trim` is taken to pass its string on. */
function passesOn(parent: Node, child: Node): boolean {
  if (isMember(parent)) return parent.object === child
  if (isCall(parent)) return parent.callee === child
  return isWrapper(parent) || PASSES_ON.has(parent.type)
}

/** The `useText` of `const say = useText()`, by which name the function that it returns is known. */
function makersOf(callee: Node, script: Script): Node[] {
  const value = callee.type === 'Identifier' ? bindingOf(callee, script)?.value : undefined
  return isCall(value) ? [value.callee] : []
}

function isHtml(element: Node | undefined): boolean {
  const name = element?.type === 'JSXOpeningElement' ? element.name : undefined
  return name?.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)
}
