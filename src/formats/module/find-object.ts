import type * as t from '@babel/types'
import { UserError } from '../../model/errors.ts'
import { bindingOf } from '../../script/bindings.ts'
import { isCall, isMember, keyOf, nameOf, specifierName, startOf, unwrap } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { lineAt } from '../../text/lines.ts'
import { listOf } from '../../text/words.ts'

/** An object that a module exports. `module.exports` itself goes by the name `default`. */
export interface ExportedObject {
  name: string
  isCommonJs: boolean
  object: t.ObjectExpression
  statement: t.Statement
}

/** The export called `wanted`, else the default one, else the only one, else the one called `messages`. */
export function findObject(script: Script, wanted: string | undefined): ExportedObject {
  const exports = script.program.body.flatMap((statement) =>
    exportsIn(statement).map((each) => ({ ...each, statement })),
  )
  const objects = exports.flatMap(({ value, ...rest }) => {
    const object = objectOf(value, script)
    return object ? [{ ...rest, object }] : []
  })
  const called = (name: string) => objects.findLast((each) => each.name === name)
  const found = wanted
    ? called(wanted)
    : (called('default') ?? (objects.length === 1 ? objects[0] : called('messages')))
  if (found) return found

  const where = { file: script.path, line: exports[0] ? lineAt(script.text, startOf(exports[0].statement)) : 1 }
  if (objects.length > 1 && !wanted) {
    const names = listOf(objects.map(({ name }) => name))
    throw new UserError(
      `This module exports several objects: ${names}.`,
      'Make the one with the texts the default export.',
      where,
    )
  }
  throw new UserError(
    `This module exports no object of texts${wanted ? ` as ${wanted}` : ''} that can be read without running it.`,
    "Write the texts as `export default { id: 'Text' }`, or list the locales that have such a file in locales.",
    where,
  )
}

function exportsIn(statement: t.Statement): { name: string; isCommonJs: boolean; value: t.Node }[] {
  const one = (name: string, value: t.Node, isCommonJs = false) => [{ name, value, isCommonJs }]
  if (statement.type === 'ExportDefaultDeclaration') return one('default', statement.declaration)
  if (statement.type === 'TSExportAssignment') return one('default', statement.expression)
  if (statement.type === 'ExportNamedDeclaration' && !statement.source) {
    const { declaration, specifiers } = statement
    const variables = declaration?.type === 'VariableDeclaration' ? declaration.declarations : []
    return [
      ...variables.flatMap(({ id, init }) => (id.type === 'Identifier' && init ? one(id.name, init) : [])),
      ...specifiers.flatMap((each) =>
        each.type === 'ExportSpecifier' ? one(specifierName(each.exported), each.local) : [],
      ),
    ]
  }
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return []
  const { left, right } = statement.expression
  if (!isMember(left)) return []
  if (nameOf(left.object) === 'module' && keyOf(left) === 'exports') return one('default', right, true)
  const name = nameOf(left.object) === 'exports' ? keyOf(left) : undefined
  return name === undefined ? [] : one(name, right, true)
}

/** What a node stands for in its own file: casts are taken off, and a name is followed to its declaration. */
export function follow(node: t.Node, script: Script): t.Node {
  const seen = new Set<t.Node>()
  let current = unwrap(node)
  while (current.type === 'Identifier' && !seen.has(current)) {
    seen.add(current)
    const binding = bindingOf(current, script)
    if (!binding?.value || binding.keys.length > 0) break
    current = unwrap(binding.value)
  }
  return current
}

/** A call with one argument, such as `Object.freeze({ … })`, is taken to hand that on. */
export function objectOf(node: t.Node, script: Script): t.ObjectExpression | undefined {
  const value = follow(node, script)
  const [argument, ...more] = isCall(value) ? value.arguments : []
  const inner = argument && more.length === 0 ? follow(argument, script) : value
  return inner.type === 'ObjectExpression' ? inner : undefined
}

/** The import or `require` that a node stands for. A whole module has no `exportName`. */
export function importOf(node: t.Node, script: Script): { specifier: string; exportName?: string } | undefined {
  const value = follow(node, script)
  if (isMember(value)) {
    const whole = importOf(value.object, script)
    return whole && whole.exportName === undefined ? { ...whole, exportName: keyOf(value) } : undefined
  }
  if (isCall(value)) {
    const [argument] = value.arguments
    return nameOf(value.callee) === 'require' && argument?.type === 'StringLiteral'
      ? { specifier: argument.value }
      : undefined
  }
  const binding = value.type === 'Identifier' ? bindingOf(value, script) : undefined
  if (binding?.imported) {
    const { from, name } = binding.imported
    return { specifier: from, exportName: name === '*' ? undefined : name }
  }
  const required =
    binding?.value && binding.keys.length === 1 && isCall(binding.value) && importOf(binding.value, script)
  return required ? { ...required, exportName: binding.keys[0] } : undefined
}
