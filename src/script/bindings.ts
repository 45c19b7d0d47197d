import type * as t from '@babel/types'
import { isFunction, isMember, keyOf, nameOf, receiverOf, specifierName, unwrap } from './nodes.ts'
import type { Name, Script } from './script.ts'
import { walk } from './walk.ts'

/** What a name was declared as. */
export interface Binding {
  identifier: t.Identifier
  kind: 'const' | 'variable' | 'parameter' | 'declaration' | 'import'
  /** What stands right of `=`, or the function, class or enum itself. The variable of a loop has none. */
  value?: t.Node
  /** The way from `value` to the name: `a`, `b` in `const { a: { b: name } } = value`. A computed or rest key is undefined. */
  keys: (string | undefined)[]
  /** The default values on that way, with the keys that lead on from each. */
  defaults: { value: t.Node; keys: (string | undefined)[] }[]
  /** The name is `default` for a default import, and `*` for the whole module. */
  imported?: { from: string; name: string }
}

type Scope = Map<string, Binding>

const scopes = new WeakMap<t.Node, Scope>()
const NO_NAMES: Scope = new Map()

/** The declaration that a name stands for at its place. A global has none. */
export function bindingOf(name: Name, script: Script): Binding | undefined {
  for (let node = script.parentOf(name); node; node = script.parentOf(node)) {
    const binding = scopeOf(node).get(name.name)
    if (binding) return binding
  }
  return undefined
}

/** Every place that reads or assigns a binding, but for its declaration. */
export function referencesTo(binding: Binding, script: Script): Name[] {
  const { identifier } = binding
  return script
    .spelled(identifier.name)
    .filter((name) => name !== identifier && isReference(name, script) && bindingOf(name, script) === binding)
}

/** The name that a function or component had before an import, a destructuring or a constant gave it another. */
export function originalName(node: t.Node, script: Script): string | undefined {
  const seen = new Set<Binding>()
  let current = unwrap(node)
  while (current.type === 'Identifier' || current.type === 'JSXIdentifier') {
    const binding = bindingOf(current, script)
    if (!binding || seen.has(binding)) break
    seen.add(binding)
    const { imported, keys, value } = binding
    if (imported) return ['default', '*'].includes(imported.name) ? current.name : imported.name
    if (keys.length > 0) return keys.at(-1) ?? current.name
    const named = value && (receiverOf(value, 'bind') ?? value)
    if (binding.kind !== 'const' || !named || nameOf(named) === undefined) break
    current = unwrap(named)
  }
  return nameOf(current)
}

/** Whether an identifier stands for a variable, and is not the name of a property, an attribute or a label. */
function isReference(name: Name, script: Script): boolean {
  const parent = script.parentOf(name)
  if (!parent) return false
  if (isMember(parent)) return parent.object === name || parent.computed
  if ('key' in parent && parent.key === name) return 'computed' in parent && Boolean(parent.computed)
  if (parent.type === 'JSXMemberExpression') return parent.object === name
  if (parent.type === 'ExportSpecifier') return parent.local === name
  return !/^(JSXAttribute|JSXClosingElement|ImportSpecifier|TSEnumMember|(Labeled|Break|Continue)Statement)$/.test(
    parent.type,
  )
}

/** The names that are declared directly in a node. Most nodes declare none. */
export function scopeOf(node: t.Node): ReadonlyMap<string, Binding> {
  if (!isFunction(node) && node.type !== 'CatchClause' && statementsOf(node).length === 0) return NO_NAMES
  let scope = scopes.get(node)
  if (!scope) {
    scope = new Map()
    scopes.set(node, scope)
    declareAllIn(node, scope)
  }
  return scope
}

function declareAllIn(node: t.Node, scope: Scope): void {
  if (node.type === 'FunctionExpression' && node.id) declare(node.id, { kind: 'declaration', value: node }, scope)
  if (node.type === 'CatchClause' && node.param) declare(node.param, { kind: 'parameter' }, scope)
  if (isFunction(node) || node.type === 'Program') declareVars(node, scope)
  if (isFunction(node)) for (const parameter of node.params) declare(parameter, { kind: 'parameter' }, scope)
  for (const statement of statementsOf(node)) {
    const declaration = 'declaration' in statement ? statement.declaration : statement
    if (declaration) declareStatement(declaration, scope)
  }
}

function statementsOf(node: t.Node): t.Node[] {
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return node.body
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent)
    case 'ForStatement':
      return node.init ? [node.init] : []
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left]
    default:
      return []
  }
}

function declareStatement(statement: t.Node, scope: Scope): void {
  switch (statement.type) {
    case 'VariableDeclaration':
      if (statement.kind !== 'var') declareVariables(statement, scope)
      break
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      if (statement.id) declare(statement.id, { kind: 'declaration', value: statement }, scope)
      break
    case 'TSModuleDeclaration':
      // A namespace that shares its name with a class or function only adds to it.
      if (!scope.has(nameOf(statement.id) ?? ''))
        declare(statement.id, { kind: 'declaration', value: statement }, scope)
      break
    case 'ImportDeclaration':
      for (const specifier of statement.specifiers) {
        const imported = { from: statement.source.value, name: importedName(specifier) }
        declare(specifier.local, { kind: 'import', imported }, scope)
      }
  }
}

function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return specifierName(specifier.imported)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
}

/** A `var` belongs to its function, however deep in blocks it stands. */
function declareVars(owner: t.Node, scope: Scope): void {
  walk(owner, (node) => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var') declareVariables(node, scope)
    return node === owner || !(isFunction(node) || node.type.endsWith('Expression'))
  })
}

function declareVariables({ kind, declarations }: t.VariableDeclaration, scope: Scope): void {
  for (const { id, init } of declarations) {
    declare(id, { kind: kind === 'let' || kind === 'var' ? 'variable' : 'const', value: init ?? undefined }, scope)
  }
}

/** Declares every name in what may be a destructuring pattern. */
function declare(target: t.Node, origin: Pick<Binding, 'kind'> & Partial<Binding>, scope: Scope): void {
  const { keys = [], defaults = [] } = origin
  const below = (key: string | undefined) => ({
    ...origin,
    keys: [...keys, key],
    defaults: defaults.map((fallback) => ({ ...fallback, keys: [...fallback.keys, key] })),
  })
  switch (target.type) {
    case 'Identifier':
      scope.set(target.name, { ...origin, identifier: target, keys, defaults })
      break
    case 'AssignmentPattern':
      declare(target.left, { ...origin, defaults: [...defaults, { value: target.right, keys: [] }] }, scope)
      break
    case 'ObjectPattern':
      for (const property of target.properties) {
        if (property.type === 'RestElement') declare(property, origin, scope)
        else declare(property.value, below(keyOf(property)), scope)
      }
      break
    case 'ArrayPattern':
      for (const [index, element] of target.elements.entries()) {
        if (element) declare(element, element.type === 'RestElement' ? origin : below(String(index)), scope)
      }
      break
    case 'RestElement':
      declare(target.argument, below(undefined), scope)
      break
    case 'TSParameterProperty':
      declare(target.parameter, origin, scope)
  }
}
