import type { Node } from '@babel/types'
import { displayPath, type FileTree } from '../../files/file-tree.ts'
import { bindingOf, referencesTo } from '../../script/bindings.ts'
import { isExported } from '../../script/exports.ts'
import { isCall, isFunction, isMember, keyOf, nameOf, startOf, unwrap } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import { groupBy } from '../../text/collections.ts'
import type { ProjectMessages } from '../extract-project.ts'
import type { FoundMessage } from '../finder.ts'
import { kindOfName } from './descriptor-uses.ts'
import { fromScript, SCRIPT } from './file-signs.ts'
import { ownProperty } from './id-expression.ts'
import { textOf } from './other-files.ts'

/** What one place hands to a message, as a message spells it: `{max}`, or `<b>` for a function. */
type Passed = string[]

/** For each of these ids, the values that every place which shows its message is seen to pass. */
export function readPassedValues(
  tree: FileTree,
  extractions: readonly ProjectMessages[],
  ids: ReadonlySet<string>,
): Map<string, Passed> {
  const passedByAll = new Map<string, Passed>()
  for (const { project, sources, messages } of extractions) {
    const messagesIn = groupBy(
      messages.filter(({ id }) => ids.has(id)),
      ({ file }) => file,
    )
    for (const path of sources) {
      const own = messagesIn.get(displayPath(tree, path))
      if (!own) continue
      const read = (script: Script) => own.map((message) => passedTo(message, script, project))
      const found = SCRIPT.test(path) ? fromScript(textOf(tree, path) ?? '', path, undefined, read) : undefined
      for (const [index, { id }] of own.entries()) {
        const here = found?.[index] ?? []
        passedByAll.set(id, inAll([passedByAll.get(id) ?? here, here]))
      }
    }
  }
  return passedByAll
}

const inAll = ([first = [], ...others]: Passed[]): Passed =>
  first.filter((value) => others.every((other) => other.includes(value)))

function passedTo({ id, start }: FoundMessage, script: Script, project: Project): Passed {
  const declaring = [...script.nodes()].find(
    (node) => startOf(node) === start && (node.type === 'JSXOpeningElement' || takesDescriptor(node, project)),
  )
  if (!declaring) return []
  const declaresOnly = isCall(declaring) && /^defineMessages?$/.test(nameOf(declaring.callee) ?? '')
  if (!declaresOnly) return passedAt(declaring, project)
  const places = referencesToEntry(declaring, id, script)
  return inAll(places.map((place) => passedWith(place, script, project)))
}

const takesDescriptor = (node: Node, project: Project): boolean =>
  isCall(node) && kindOfName(nameOf(node.callee), 'call', project) !== undefined

/** The places that may take the descriptor of `id` out of a constant. None are known of one that other files can import. */
function referencesToEntry(call: Node, id: string, script: Script): Node[] {
  const declarator = script.parentOf(call)
  const name = declarator?.type === 'VariableDeclarator' ? declarator.id : undefined
  const binding = name?.type === 'Identifier' && !isExported(name, script) ? bindingOf(name, script) : undefined
  const [argument] = isCall(call) ? call.arguments : []
  if (!binding || argument?.type !== 'ObjectExpression') return []
  const references = referencesTo(binding, script)
  if (ownProperty(argument, 'defaultMessage')) return references

  const isOfAnotherId = (key: string | undefined) => {
    const entry = key === undefined ? undefined : ownProperty(argument, key)
    const entryId = entry?.type === 'ObjectExpression' ? ownProperty(entry, 'id') : undefined
    return entryId?.type === 'StringLiteral' && entryId.value !== id
  }
  return references.flatMap((reference) => {
    const member = script.parentOf(reference)
    if (!isMember(member)) return reference
    return isOfAnotherId(keyOf(member)) ? [] : member
  })
}

/** What is passed together with a descriptor, in `formatMessage(descriptor, …)` or `<FormattedMessage {...descriptor}>`. */
function passedWith(descriptor: Node, script: Script, project: Project): Passed {
  const parent = script.parentOf(descriptor)
  const use = parent?.type === 'JSXSpreadAttribute' ? script.parentOf(parent) : parent
  return use ? passedAt(use, project) : []
}

function passedAt(use: Node, project: Project): Passed {
  const values = valuesOf(use, project)
  const object = values && unwrap(values)
  if (object?.type !== 'ObjectExpression') return []
  return object.properties.flatMap((property) => {
    const name = property.type === 'SpreadElement' ? undefined : keyOf(property)
    if (name === undefined) return []
    return isFunction(property.type === 'ObjectProperty' ? property.value : property) ? `<${name}>` : `{${name}}`
  })
}

function valuesOf(use: Node, project: Project): Node | undefined {
  if (isCall(use)) return takesDescriptor(use, project) ? use.arguments[1] : undefined
  if (use.type !== 'JSXOpeningElement' || !kindOfName(nameOf(use.name), 'tag', project)) return undefined
  const attribute = use.attributes.findLast((one) => one.type === 'JSXAttribute' && one.name.name === 'values')
  return (attribute?.type === 'JSXAttribute' && attribute.value) || undefined
}
