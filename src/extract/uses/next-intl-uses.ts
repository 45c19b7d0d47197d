import type { Node } from '@babel/types'
import { bindingOf, originalName, referencesTo } from '../../script/bindings.ts'
import { changesOf } from '../../script/changes.ts'
import { constantString, evaluate } from '../../script/evaluate.ts'
import { isExported } from '../../script/exports.ts'
import {
  type Call,
  isCall,
  isFunction,
  isMember,
  isWrapper,
  keyOf,
  nameOf,
  startOf,
  unwrap,
} from '../../script/nodes.ts'
import { concatenate, exactText, type Pattern, UNKNOWN } from '../../script/patterns.ts'
import { membersOf, resolve } from '../../script/resolve.ts'
import type { Script } from '../../script/script.ts'
import type { IdUse } from '../finder.ts'
import { usesOfId } from './id-expression.ts'

const MAKERS = new Set(['useTranslations', 'getTranslations', 'createTranslator'])
const PACKAGE = /^(next|use)-intl(\/|$)/

/** A call of `t` or of one of its methods, or, without a key, a place where `t` is handed to other code. */
interface Request {
  at: Node
  key?: Node
  method?: string
}

const isMaker = (node: Node, script: Script): node is Call =>
  isCall(node) && MAKERS.has(originalName(node.callee, script) ?? '')

/** Whether an expression is a `t` whose calls `nextIntlUses` has read. */
export const isTranslator = (node: Node, script: Script): boolean =>
  resolve(node, script).some((made) => made && isMaker(made.node, made.script))

/** The ids that a script asks for through the `t` of next-intl or use-intl. */
export function nextIntlUses(script: Script): IdUse[] {
  const uses: IdUse[][] = []
  const tested = new Set<string | undefined>()
  for (const maker of script.nodes()) {
    if (!isMaker(maker, script)) continue
    const prefixes = prefixesOf(maker, script)
    const isCertain = prefixes.length === 1 && readsTheCatalog(maker, script)
    for (const request of requestsThrough(maker, script, new Set())) {
      const found = usesOf(request, prefixes, isCertain, script)
      if (request.method === 'has') for (const { id } of found) tested.add(exactText(id))
      uses.push(found)
    }
  }
  // Code that asks whether a message exists is ready for it not to.
  return uses.flat().map((use) => ({ ...use, needsText: use.needsText && !tested.has(exactText(use.id)) }))
}

function usesOf({ at, key, method }: Request, prefixes: Pattern[], isCertain: boolean, script: Script): IdUse[] {
  // `t.raw` also gives lists and whole groups of messages, so its key need not be an id.
  const isRaw = method === 'raw'
  const keys = key
    ? usesOfId(key, script, isCertain && !isRaw)
    : [{ id: UNKNOWN, start: startOf(at), needsText: false }]
  const endings = isRaw ? [[''], ['.', '']] : [['']]
  return keys.flatMap((use) => concatenate([prefixes, [use.id], endings]).map((id) => ({ ...use, id })))
}

/** A function of the same name from another package, or a translator with messages of its own, may have other texts. */
function readsTheCatalog({ callee }: Call, script: Script): boolean {
  const name = isMember(callee) ? callee.object : callee
  return PACKAGE.test(moduleOf(name, script) ?? '') && originalName(callee, script) !== 'createTranslator'
}

/** The module from which a name is imported or required. One of the project's that only passes it on is looked through. */
function moduleOf(name: Node, script: Script): string | undefined {
  const { imported, value } = (name.type === 'Identifier' && bindingOf(name, script)) || {}
  if (isCall(value) && nameOf(value.callee) === 'require')
    return value.arguments[0] && constantString(value.arguments[0], script)
  if (!imported) return undefined
  const passingOn = script
    .imported(imported.from)
    ?.program.body.filter((statement) => statement.type === 'ExportNamedDeclaration')
    .find(({ specifiers }) => specifiers.some(({ exported }) => nameOf(exported) === imported.name))
  return passingOn?.source?.value ?? imported.from
}

/** The namespace with its dot, from `('cart')` or `({ locale, namespace: 'cart' })`. */
function prefixesOf({ arguments: [argument] }: Call, script: Script): Pattern[] {
  const namespaces = (argument ? resolve(argument, script) : []).flatMap((value) =>
    value?.node.type === 'ObjectExpression' ? membersOf(value, 'namespace') : [value],
  )
  const prefixes = namespaces.flatMap((namespace) =>
    // An unknown namespace may also be none, so not even the dot is known.
    namespace ? evaluate(namespace.node, namespace.script).map(withDot) : [UNKNOWN],
  )
  return prefixes.length > 0 ? prefixes : [['']]
}

const withDot = (namespace: Pattern): Pattern =>
  namespace.join('') === '' ? namespace : namespace.with(-1, `${namespace.at(-1)}.`)

/** Follows `t` from an expression that gives it to each place where it is called or leaves the file's sight. */
function requestsThrough(node: Node, script: Script, seen: Set<Node>): Request[] {
  const parent = script.parentOf(node)
  if (!parent || seen.has(node)) return []
  seen.add(node)
  const throughName = (target: Node | null | undefined): Request[] => {
    const binding = target?.type === 'Identifier' ? bindingOf(target, script) : undefined
    // A variable that is assigned to may hold the `t` of another namespace at any one call.
    if (!binding || changesOf(binding, script).assigned.length > 0) return [{ at: node }]
    const requests = referencesTo(binding, script).flatMap((name) => requestsThrough(name, script, seen))
    return isExported(binding.identifier, script) ? [...requests, { at: node }] : requests
  }

  if (isWrapper(parent) && parent.type !== 'JSXExpressionContainer') return requestsThrough(parent, script, seen)
  if (parent.type === 'AwaitExpression') return requestsThrough(parent, script, seen)
  if (parent.type === 'VariableDeclarator') return throughName(parent.id)
  if (parent.type === 'TSTypeQuery') return []
  if (isCall(parent) && parent.callee === node) return [{ at: parent, key: parent.arguments[0] }]
  if (isCall(parent) && nameOf(parent.callee) === 'use') return requestsThrough(parent, script, seen)

  const outer = script.parentOf(parent)
  if (isMember(parent) && isCall(outer) && outer.callee === parent) {
    const method = keyOf(parent) ?? ''
    if (['rich', 'markup', 'raw', 'has'].includes(method)) return [{ at: outer, key: outer.arguments[0], method }]
    const [callback] = outer.arguments
    if (method === 'then' && isFunction(callback)) return throughName(callback.params[0])
  }
  if (parent.type === 'ArrayExpression' && isCall(outer)) {
    const callee = nameOf(outer.callee) ?? ''
    // The dependencies of a hook, as in `useMemo(…, [t])`.
    if (/^use[A-Z]/.test(callee) && outer.arguments.indexOf(parent) > 0) return []
    if (callee === 'all') return throughName(awaitedInto(outer, script)?.[(parent.elements as unknown[]).indexOf(node)])
  }
  return [{ at: node }]
}

/** The names in `const [a, b] = await call`. */
function awaitedInto(call: Call, script: Script): (Node | null)[] | undefined {
  const awaited = script.parentOf(call)
  const declarator = awaited?.type === 'AwaitExpression' ? script.parentOf(awaited) : undefined
  const target = declarator?.type === 'VariableDeclarator' ? unwrap(declarator.id) : undefined
  return target?.type === 'ArrayPattern' ? target.elements : undefined
}
