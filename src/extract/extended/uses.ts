import type * as t from '@babel/types'
import { originalName, scopeOf } from '../../script/bindings.ts'
import { type Call, isCall, nameOf } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { walk } from '../../script/walk.ts'
import type { MessageNames, NameKind } from '../formatjs/names.ts'
import type { ScriptContext } from '../formatjs/run-core.ts'
import { readCollection } from './collection.ts'
import { fieldsOfTag, joinReadings, NOTHING, type Reading, readDescriptor } from './descriptor.ts'
import { isImported, readObjects } from './objects.ts'

/** A call of a message function, or the opening tag or `createElement` call of a message component. */
export interface Use {
  node: Call | t.JSXOpeningElement
  kind: NameKind
  /** The name under which it is known, which the code may have changed. */
  name: string
}

export function findUses(script: Script, names: MessageNames): Use[] {
  const uses: Use[] = []
  // Looking up the name of every call costs more than the parsing did.
  const mayRename = names.renamed.test(script.text)
  walk(script.program, (node) => {
    if (!isCall(node) && node.type !== 'JSXOpeningElement') return
    const { named, place } = whatIsUsed(node)
    for (const name of [nameOf(named), mayRename ? originalName(named, script) : undefined]) {
      const kind = names.kindOf(name, place)
      if (!kind || !name) continue
      uses.push({ node, kind, name })
      return
    }
  })
  return uses
}

function whatIsUsed(node: Call | t.JSXOpeningElement): { named: t.Node; place: 'call' | 'tag' } {
  if (!isCall(node)) return { named: node.name, place: 'tag' }
  const [component] = nameOf(node.callee) === 'createElement' ? node.arguments : []
  return component ? { named: component, place: 'tag' } : { named: node.callee, place: 'call' }
}

/** The names that the top of a script gives to message functions and components, or only its imports do. */
export function aliasesOf(script: Script, names: MessageNames, onlyImports: boolean) {
  return [...scopeOf(script.program)].flatMap(([name, binding]) => {
    const original = onlyImports && !binding.imported ? name : originalName(binding.identifier, script)
    const kind = names.kindOf(original, 'call') ?? names.kindOf(original, 'tag')
    return kind && original !== name ? [{ kind, name }] : []
  })
}

export function readUse({ node, kind, name }: Use, script: Script, context: ScriptContext): Reading {
  // Most imported descriptors are declared in their own file, which then need not be parsed.
  const read = (expression: t.Node | undefined) =>
    expression && (context.importsDescriptors || !isImported(expression, script))
      ? readObjects({ node: expression, script })
      : NOTHING

  if (node.type === 'JSXOpeningElement') {
    const fields = fieldsOfTag(node, script)
    if (fields.id || fields.defaultMessage) return readDescriptor(fields, script)
    const spreads = node.attributes.filter((attribute) => attribute.type === 'JSXSpreadAttribute')
    return joinReadings(spreads.map(({ argument }) => read(argument)))
  }
  if (kind === 'collections') {
    return readCollection(node, script, context.project['additional-collection-names'].includes(name))
  }
  return read(node.arguments[kind === 'components' ? 1 : 0])
}
