import type * as t from '@babel/types'

export type Call = t.CallExpression | t.OptionalCallExpression
export type Member = t.MemberExpression | t.OptionalMemberExpression

export const startOf = (node: t.Node): number => node.start ?? 0
export const endOf = (node: t.Node): number => node.end ?? 0

export const isWithin = (inner: t.Node, outer: t.Node): boolean =>
  startOf(inner) >= startOf(outer) && endOf(inner) <= endOf(outer)

export const isCall = (node: t.Node | undefined): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression'

export const isMember = (node: t.Node | undefined): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression'

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
])

export const isFunction = (node: t.Node | undefined): node is t.Function => FUNCTIONS.has(node?.type ?? '')

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'JSXExpressionContainer',
])

/** Whether a node has the same value as the expression in it: a cast, or the braces of JSX. */
export const isWrapper = (node: t.Node | undefined): node is t.Node & { expression: t.Node } =>
  WRAPPERS.has(node?.type ?? '')

export function unwrap(node: t.Node): t.Node {
  let inner = node
  while (isWrapper(inner)) inner = inner.expression
  return inner
}

/** The name in `{ name: 1 }`, `{ 'name': 1 }`, `a.name` or `a['name']`. It is undefined if it has to be computed. */
export function keyOf(node: t.ObjectMember | t.ClassProperty | Member): string | undefined {
  const key = isMember(node) ? node.property : node.key
  if (key.type === 'Identifier') return node.computed ? undefined : key.name
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined
}

/** The last name in `name`, `a.name` or `<a.Name>`, as it is written. */
export function nameOf(node: t.Node): string | undefined {
  const inner = unwrap(node)
  if (inner.type === 'Identifier' || inner.type === 'JSXIdentifier') return inner.name
  if (inner.type === 'JSXMemberExpression') return inner.property.name
  return isMember(inner) ? keyOf(inner) : undefined
}

/** The name in a list of imports or exports, which may be quoted. */
export const specifierName = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

/** The `f` of `f.bind(…)`, or of another such method. It is undefined for any other expression. */
export function receiverOf(node: t.Node, method: string): t.Node | undefined {
  const callee = isCall(node) ? unwrap(node.callee) : undefined
  return isMember(callee) && keyOf(callee) === method ? callee.object : undefined
}
