import type * as t from '@babel/types'
import { scopeOf } from './bindings.ts'
import { isMember, keyOf, nameOf, specifierName } from './nodes.ts'
import type { Located, Script } from './script.ts'

/** The node that a module exports under a name, which may be `default`. Exports that it passes on are followed. */
export function exportOf(script: Script, name: string, seen = new Set<Script>()): Located | undefined {
  if (seen.has(script)) return undefined
  const from = (source: t.StringLiteral, original: string) => {
    const other = script.imported(source.value)
    return other && exportOf(other, original, seen.add(script))
  }
  for (const statement of script.program.body) {
    if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
      return { node: statement.declaration, script }
    if (statement.type !== 'ExportNamedDeclaration') continue
    const declared = statement.declaration && scopeOf(script.program).get(name)?.identifier
    if (declared && isWithin(declared, statement)) return { node: declared, script }
    for (const specifier of statement.specifiers) {
      if (specifier.type !== 'ExportSpecifier' || specifierName(specifier.exported) !== name) continue
      return statement.source
        ? from(statement.source, specifierName(specifier.local))
        : { node: specifier.local, script }
    }
  }
  for (const statement of script.program.body) {
    const found = statement.type === 'ExportAllDeclaration' && name !== 'default' && from(statement.source, name)
    if (found) return found
  }
  return undefined
}

/** What a CommonJS module assigns to `module.exports`. */
export function moduleExports(script: Script): Located | undefined {
  for (const statement of script.program.body.toReversed()) {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue
    const { left, right } = statement.expression
    if (isMember(left) && nameOf(left.object) === 'module' && keyOf(left) === 'exports') return { node: right, script }
  }
  return undefined
}

const isWithin = (inner: t.Node, outer: t.Node): boolean =>
  (inner.start ?? 0) >= (outer.start ?? 0) && (inner.end ?? 0) <= (outer.end ?? 0)
