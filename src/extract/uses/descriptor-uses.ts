import type { JSXOpeningElement, Node } from '@babel/types'
import { bindingOf, originalName, referencesTo } from '../../script/bindings.ts'
import { loopOf } from '../../script/loops.ts'
import { type Call, isCall, isMember, keyOf, nameOf, receiverOf, startOf, unwrap } from '../../script/nodes.ts'
import { UNKNOWN } from '../../script/patterns.ts'
import { membersOf, resolve } from '../../script/resolve.ts'
import type { Located, Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import { memoize } from '../../text/collections.ts'
import type { IdUse } from '../finder.ts'
import { type NameKind, projectNames } from '../formatjs/names.ts'
import { functionNameOf, ownProperty, usesOfId } from './id-expression.ts'

/** react-intl 2 and 3 have these too. FormatJS's extractor no longer reads them, but they still ask for messages. */
const HTML_FORMS = new Map<string | undefined, NameKind>([
  ['formatHTMLMessage', 'functions'],
  ['FormattedHTMLMessage', 'components'],
])

const namesOf = memoize(projectNames)

/** Whether a function or a tag with this name asks for messages, and how. */
export const kindOfName = (name: string | undefined, place: 'call' | 'tag', project: Project): NameKind | undefined =>
  namesOf(project).kindOf(name, place) ?? HTML_FORMS.get(name)

/** The ids of the descriptors that a script hands to FormatJS, whether or not an extractor can read them. */
export function descriptorUses(script: Script, project: Project): IdUse[] {
  const kindOf = (node: Node, place: 'call' | 'tag') =>
    kindOfName(nameOf(node), place, project) ?? kindOfName(originalName(node, script), place, project)

  function usesInCall(call: Call): IdUse[] {
    const [first, second] = call.arguments
    if (!first) return []
    const kind = kindOf(call.callee, 'call')
    if (kind === 'functions') return usesInDescriptor(first, script)
    if (kind === 'collections') return usesInCollection(first, script)
    // As in `formatMessage.call(intl, descriptor)` and `createElement(FormattedMessage, descriptor)`.
    const called = receiverOf(call, 'call')
    const takesDescriptor = called ? kindOf(called, 'call') === 'functions' : kindOf(first, 'tag') === 'components'
    return takesDescriptor && second ? usesInDescriptor(second, script) : []
  }

  function usesAt(node: Node): IdUse[] {
    if (isCall(node)) return usesInCall(node)
    if (node.type === 'JSXOpeningElement') return kindOf(node.name, 'tag') ? usesInElement(node, script) : []
    const readsCatalog = isMember(node) && node.computed && isCatalogOfIntl(node.object, script)
    return readsCatalog ? usesOfId(node.property, script, false) : []
  }

  const uses: IdUse[] = []
  for (const node of script.nodes()) for (const use of usesAt(node)) uses.push(use)
  return uses
}

/** As in `intl.messages`, or `const { messages } = useIntl()`. */
function isCatalogOfIntl(node: Node, script: Script): boolean {
  const isIntl = (owner: Node | undefined) =>
    owner !== undefined && (isCall(owner) ? nameOf(owner.callee) === 'useIntl' : nameOf(owner) === 'intl')
  if (isMember(node)) return keyOf(node) === 'messages' && isIntl(node.object)
  const binding = node.type === 'Identifier' ? bindingOf(node, script) : undefined
  return binding?.keys.at(-1) === 'messages' && (binding.keys.at(-2) === 'intl' || isIntl(binding.value))
}

function usesInElement({ attributes }: JSXOpeningElement, script: Script): IdUse[] {
  const mayHaveText = attributes.some((one) => one.type !== 'JSXAttribute' || one.name.name === 'defaultMessage')
  const maySetId = attributes.filter((one) => one.type !== 'JSXAttribute' || one.name.name === 'id')
  return attributes.flatMap((attribute): IdUse[] => {
    if (attribute.type === 'JSXAttribute') {
      return attribute.name.name === 'id' && attribute.value ? usesOfId(attribute.value, script, !mayHaveText) : []
    }
    if (maySetId.length === 1 && isOwnProps(attribute.argument, script)) {
      return [{ id: UNKNOWN, start: startOf(attribute), needsText: false, carriers: ['id'] }]
    }
    const uses = usesInDescriptor(attribute.argument, script)
    return attributes.length > 1 ? uses.map(withoutNeed) : uses
  })
}

/** A wrapper such as `(props) => <FormattedMessage {...props} />` takes whatever id it is given. */
function isOwnProps(node: Node, script: Script): boolean {
  const binding = node.type === 'Identifier' ? bindingOf(node, script) : undefined
  if (binding?.kind !== 'parameter' || loopOf(binding, script)) return false
  // A named property, as in `({ message })`, is a descriptor that is declared elsewhere.
  const isWholeOrRest = binding.keys.every((key) => key === undefined)
  return isWholeOrRest && /^[A-Z]/.test(functionNameOf(binding, script) ?? '')
}

const withoutNeed = (use: IdUse): IdUse => ({ ...use, needsText: false })

function usesInCollection(argument: Node, script: Script): IdUse[] {
  const entries = resolve(argument, script).flatMap((collection) => membersOf(collection, undefined))
  return entries.flatMap((entry) => (entry?.script.program === script.program ? usesInObject(entry, new Set()) : []))
}

/** A descriptor of unknown origin is no use of an unknown id: it is declared where it comes from. */
function usesInDescriptor(argument: Node, script: Script, seen = new Set<Node>()): IdUse[] {
  const written = resolve(argument, script).flatMap((descriptor) => {
    const uses = descriptor ? usesInObject(descriptor, seen) : []
    return descriptor?.script === script ? uses : uses.map((use) => ({ ...use, start: startOf(argument) }))
  })
  const assigned = assignedIds(unwrap(argument), script).flatMap((id) => usesOfId(id, script, false))
  return [...written, ...assigned]
}

function usesInObject({ node, script }: Located, seen: Set<Node>): IdUse[] {
  const usesInParts = (parts: Node[]) =>
    seen.has(node) ? [] : parts.flatMap((part) => usesInDescriptor(part, script, seen.add(node))).map(withoutNeed)
  if (isCall(node)) return receiverOf(node, 'assign') ? usesInParts(node.arguments) : []
  if (node.type !== 'ObjectExpression') return []
  const spreads = node.properties.flatMap((property) => (property.type === 'SpreadElement' ? property.argument : []))
  const id = ownProperty(node, 'id')
  const mayHaveText = spreads.length > 0 || ownProperty(node, 'defaultMessage') !== undefined
  return [...(id ? usesOfId(id, script, !mayHaveText) : []), ...usesInParts(spreads)]
}

/** The values in `descriptor.id = value`. */
function assignedIds(descriptor: Node, script: Script): Node[] {
  const binding = descriptor.type === 'Identifier' ? bindingOf(descriptor, script) : undefined
  return (binding ? referencesTo(binding, script) : []).flatMap((name) => {
    const member = script.parentOf(name)
    const assignment = isMember(member) && keyOf(member) === 'id' ? script.parentOf(member) : undefined
    return assignment?.type === 'AssignmentExpression' && assignment.left === member ? [assignment.right] : []
  })
}
