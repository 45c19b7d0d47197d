import type { JSXOpeningElement, Node } from '@babel/types'
import { originalName } from '../../script/bindings.ts'
import { isCall, isMember, keyOf, nameOf } from '../../script/nodes.ts'
import { membersOf, resolve } from '../../script/resolve.ts'
import type { Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import type { IdUse } from '../finder.ts'
import { ownProperty, usesOfId } from './id-expression.ts'

const FUNCTIONS = ['formatMessage', '$formatMessage', '$t', 'defineMessage', 'formatHTMLMessage']
const COMPONENTS = ['FormattedMessage', 'FormattedHTMLMessage']

/** The ids of the descriptors that a script hands to FormatJS, whether or not an extractor can read them. */
export function descriptorUses(script: Script, project: Project): IdUse[] {
  const functions = new Set([...FUNCTIONS, ...project['additional-function-names']])
  const components = new Set([...COMPONENTS, ...project['additional-component-names']])
  const isOneOf = (names: Set<string>, node: Node) =>
    names.has(nameOf(node) ?? '') || names.has(originalName(node, script) ?? '')

  const uses: IdUse[][] = []
  for (const node of script.nodes()) {
    if (node.type === 'JSXOpeningElement' && isOneOf(components, node.name)) uses.push(usesInElement(node, script))
    if (isMember(node) && node.computed && isCatalogOfIntl(node.object))
      uses.push(usesOfId(node.property, script, false))
    if (!isCall(node) || !node.arguments[0]) continue
    if (isOneOf(functions, node.callee)) uses.push(usesInDescriptor(node.arguments[0], script))
    else if (originalName(node.callee, script) === 'defineMessages') {
      for (const descriptor of resolve(node.arguments[0], script).flatMap((all) => membersOf(all, undefined))) {
        if (descriptor?.script === script) uses.push(usesInDescriptor(descriptor.node, script))
      }
    }
  }
  return uses.flat()
}

/** As in `intl.messages[id]`. */
const isCatalogOfIntl = (node: Node): boolean =>
  isMember(node) && keyOf(node) === 'messages' && nameOf(node.object) === 'intl'

function usesInElement({ attributes }: JSXOpeningElement, script: Script): IdUse[] {
  const mayHaveText = attributes.some((one) => one.type !== 'JSXAttribute' || one.name.name === 'defaultMessage')
  return attributes.flatMap((attribute) => {
    if (attribute.type !== 'JSXAttribute') return usesInDescriptor(attribute.argument, script)
    return attribute.name.name === 'id' && attribute.value ? usesOfId(attribute.value, script, !mayHaveText) : []
  })
}

/** A descriptor that comes from elsewhere is no use of an unknown id: it is declared where it comes from. */
function usesInDescriptor(argument: Node, script: Script): IdUse[] {
  return resolve(argument, script).flatMap((descriptor) => {
    if (descriptor?.node.type !== 'ObjectExpression') return []
    const { node } = descriptor
    const id = ownProperty(node, 'id')
    if (!id) return []
    const mayHaveText =
      ownProperty(node, 'defaultMessage') || node.properties.some(({ type }) => type === 'SpreadElement')
    const uses = usesOfId(id, descriptor.script, !mayHaveText)
    return descriptor.script === script ? uses : uses.map((use) => ({ ...use, start: argument.start ?? 0 }))
  })
}
