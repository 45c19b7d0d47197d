import type { Node } from '@babel/types'
import { bindingOf, originalName, referencesTo } from '../../script/bindings.ts'
import { evaluate } from '../../script/evaluate.ts'
import { isCall, isMember, isWrapper, keyOf, startOf } from '../../script/nodes.ts'
import { concatenate, type Pattern, UNKNOWN } from '../../script/patterns.ts'
import type { Script } from '../../script/script.ts'
import type { IdUse } from '../finder.ts'

const GETTERS = new Set(['useMessages', 'getMessages'])

/** The ids that a script reads straight from next-intl's catalog, as in `useMessages().errors[code]`. */
export function nextIntlCatalogUses(script: Script): IdUse[] {
  const uses: IdUse[] = []
  for (const node of script.nodes()) {
    if (!isCall(node) || !GETTERS.has(originalName(node.callee, script) ?? '')) continue
    // The catalog as a whole is only ever handed to a provider, which is no use of any message.
    for (const keys of keysReadFrom(node, script).filter(({ length }) => length > 0)) {
      const path = keys.flatMap((key, index) => (index === 0 ? [key] : [[['.']], key]))
      const ids = concatenate([...path, [[''], ['.', '']]])
      for (const id of ids) uses.push({ id, start: startOf(node), needsText: false })
    }
  }
  return uses
}

/** What one key can be. */
type Key = Pattern[]

/** Each row of keys that the code reads from the value of an expression. */
function keysReadFrom(node: Node, script: Script, seen = new Set<Node>()): Key[][] {
  const parent = script.parentOf(node)
  if (!parent || seen.has(node)) return []
  seen.add(node)
  if (isWrapper(parent) || parent.type === 'AwaitExpression') return keysReadFrom(parent, script, seen)
  if (isMember(parent) && parent.object === node) {
    const outer = script.parentOf(parent)
    if (isCall(outer) && outer.callee === parent) return [[]]
    const name = keyOf(parent)
    const key = name === undefined ? evaluate(parent.property, script) : [[name]]
    return keysReadFrom(parent, script, seen).map((rest) => [key, ...rest])
  }
  if (parent.type !== 'VariableDeclarator') return [[]]
  if (parent.id.type === 'ObjectPattern') {
    const names = parent.id.properties.map((property) =>
      property.type === 'RestElement' ? undefined : keyOf(property),
    )
    return names.map((name) => [[name === undefined ? UNKNOWN : [name]]])
  }
  const binding = parent.id.type === 'Identifier' ? bindingOf(parent.id, script) : undefined
  return binding ? referencesTo(binding, script).flatMap((name) => keysReadFrom(name, script, seen)) : [[]]
}
