import type * as t from '@babel/types'
import { scopeOf } from './bindings.ts'
import { isMember, isWithin, keyOf, nameOf, specifierName } from './nodes.ts'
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
      if (specifierName(specifier.exported) !== name) continue
      if (specifier.type === 'ExportNamespaceSpecifier') return wholeModule(script, statement.source?.value ?? '')
      if (specifier.type !== 'ExportSpecifier') continue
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

/** The module that a script imports by a specifier, as its `Program` node. */
export function wholeModule(importer: Script, specifier: string): Located | undefined {
  const script = importer.imported(specifier)
  return script && { node: script.program, script }
}

const isModuleExports = (node: t.Node): boolean =>
  isMember(node) && nameOf(node.object) === 'module' && keyOf(node) === 'exports'

/** What a CommonJS module assigns to `module.exports`. */
export const moduleExports = (script: Script): Located | undefined => lastAssigned(script, isModuleExports)

/** What a CommonJS module assigns to `exports.name` or `module.exports.name`. */
export const commonExportOf = (script: Script, name: string): Located | undefined =>
  lastAssigned(script, (target) => isMember(target) && nameOf(target.object) === 'exports' && keyOf(target) === name)

function lastAssigned(script: Script, isTarget: (node: t.Node) => boolean): Located | undefined {
  for (const statement of script.program.body.toReversed()) {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue
    const { left, right, operator } = statement.expression
    if (operator === '=' && isTarget(left)) return { node: right, script }
  }
  return undefined
}

/** Whether the name is that of an `export const`. */
export function isExported(identifier: t.Node, script: Script): boolean {
  const declarator = script.parentOf(identifier)
  const declaration = declarator && script.parentOf(declarator)
  return declaration !== undefined && script.parentOf(declaration)?.type === 'ExportNamedDeclaration'
}
