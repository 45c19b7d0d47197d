import type { Node } from '@babel/types'
import { originalName } from '../../script/bindings.ts'
import { constantString, evaluate } from '../../script/evaluate.ts'
import { type Call, isCall, keyOf, nameOf, startOf, unwrap } from '../../script/nodes.ts'
import { concatenate, exactText, isUnknown, type Pattern, toWildcard, UNKNOWN } from '../../script/patterns.ts'
import { resolve } from '../../script/resolve.ts'
import type { Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import type { IdUse } from '../finder.ts'
import { type Destination, destinationsOf } from './destinations.ts'
import { usesOfId } from './id-expression.ts'
import { NAMESPACE, type Sign, type Sought } from './sign.ts'
import { usesIn } from './use-finders.ts'

/** Projects wrap FormatJS in functions of their own, which can only be known by their names. */
const TRANSLATING_FUNCTION = /^(\$?(t|tr|__|i18n)|([Tt]ranslate|[Ll]ocali[sz]e)\w*)$/
const MAYBE_TRANSLATING_FUNCTION = /^(_|msg)$|Message$/
const ID_PROPERTY = /^id$|Id$|ID$/

/** Everything in a script that speaks for the use of an id. Comments never do. */
export function scriptSigns(script: Script, project: Project, sought: Sought): Sign[] {
  const signs = usesIn(script, project).map(signOfUse)
  for (const node of script.nodes()) {
    const found = [...textSigns(node, script, sought)]
    if (node.type === 'StringLiteral' || node.type === 'DirectiveLiteral') found.push(...stringSigns(node.value, node))
    if (node.type === 'JSXText')
      found.push(...stringSigns(node.value.trim(), node).filter(({ text }) => /\W/.test(text)))
    if (isCall(node)) found.push(...wrapperSigns(node, script))
    for (const pattern of builtBy(node, script)) found.push(...builtSigns(pattern, node, script))
    for (const sign of found) signs.push(sign)
  }
  return signs.filter(({ kind, text }) => kind !== 'literal' || sought.ids.has(text))
}

function signOfUse({ id, start: offset, carriers }: IdUse): Sign {
  if (isUnknown(id)) return { kind: 'unbounded', text: '*', offset, carriers }
  return { kind: exactText(id) === undefined ? 'computed' : 'literal', text: toWildcard(id), offset }
}

/** A string is an id, or, as in `<List prefix="status." />`, the start of some. */
function stringSigns(text: string, node: Node): Sign[] {
  const offset = startOf(node)
  const literal: Sign = { kind: 'literal', text, offset }
  return /^\S*\w[._:/-]$/.test(text) ? [literal, { kind: 'guess', text: `${text}*`, offset }] : [literal]
}

function textSigns(node: Node, script: Script, { texts }: Sought): Sign[] {
  const isText =
    (node.type === 'ObjectProperty' && keyOf(node) === 'defaultMessage') ||
    (node.type === 'JSXAttribute' && /^default-?message$/i.test(nameOf(node.name) ?? ''))
  if (!isText || !node.value || texts.size === 0) return []
  return evaluate(node.value, script)
    .flatMap((pattern) => exactText(pattern) ?? [])
    .flatMap((text) => [text, text.trim().replace(/\s+/g, ' ')])
    .filter((text) => texts.has(text))
    .map((text) => ({ kind: 'text', text, offset: startOf(node) }))
}

/** `translate(key)`, and `defineMessages('cart', { pay: … })`, whose ids are the prefix and each key. */
function wrapperSigns({ callee, arguments: [first, second] }: Call, script: Script): Sign[] {
  const name = originalName(callee, script) ?? ''
  if (!first) return []
  if (TRANSLATING_FUNCTION.test(name) && unwrap(first).type !== 'ObjectExpression') {
    return isNextIntls(callee, script) ? [] : usesOfId(first, script, false).map(signOfUse)
  }
  const texts = second && unwrap(second)
  const prefix = /Messages$/.test(name) && texts?.type === 'ObjectExpression' && constantString(first, script)
  return prefix ? idsBelow(prefix, texts) : []
}

/** The keys of such a `t` are bounded by its namespace, and have been read with it. */
function isNextIntls(callee: Node, script: Script): boolean {
  return resolve(callee, script).some(
    (made) =>
      made && isCall(made.node) && /^(use|get)Translations$/.test(originalName(made.node.callee, made.script) ?? ''),
  )
}

function idsBelow(id: string, value: Node): Sign[] {
  const own: Sign = { kind: 'literal', text: id, offset: startOf(value) }
  if (value.type !== 'ObjectExpression') return [own]
  const below = value.properties.flatMap((property) =>
    property.type === 'ObjectProperty' ? idsBelow(`${id}.${keyOf(property)}`, unwrap(property.value)) : [],
  )
  return [own, ...below]
}

/** The strings that a node puts together. Most nodes put none together. */
function builtBy(node: Node, script: Script): Pattern[] {
  const isSum = (one: Node | undefined) => one?.type === 'BinaryExpression' && one.operator === '+'
  if (node.type === 'TemplateLiteral' || (isSum(node) && !isSum(script.parentOf(node)))) return evaluate(node, script)
  if (isCall(node) && ['concat', 'join'].includes(nameOf(node.callee) ?? '')) return evaluate(node, script)
  if (node.type !== 'AssignmentExpression' || node.operator !== '+=') return []
  const starts = evaluate(node.left, script).filter((pattern) => !isUnknown(pattern))
  return concatenate([starts, [UNKNOWN], evaluate(node.right, script), [UNKNOWN]])
}

function builtSigns(pattern: Pattern, node: Node, script: Script): Sign[] {
  const [start = ''] = pattern
  if (pattern.length === 1) return stringSigns(start, node)
  if (isUnknown(pattern)) return []
  const [text, offset] = [toWildcard(pattern), startOf(node)]
  const signs: Sign[] = []
  // The string may be only the first part of an id, so all that follows its start is left open.
  if (NAMESPACE.test(start)) signs.push({ kind: 'computed', text: `${start}*`, offset })

  const destinations = destinationsOf(node.type === 'AssignmentExpression' ? node.right : node, script)
  const known = pattern.join('')
  if (/[^\W_]/.test(known) && destinations.some(takesIds)) signs.push({ kind: 'computed', text, offset })
  else if (/\p{L}{3}/u.test(known) && !/\s/.test(known)) signs.push({ kind: 'guess', text, offset })
  else signs.push({ kind: 'guess', text, offset, carriers: destinations.map(({ name }) => name) })
  return signs
}

const takesIds = ({ kind, name }: Destination): boolean =>
  kind === 'property'
    ? ID_PROPERTY.test(name)
    : TRANSLATING_FUNCTION.test(name) || MAYBE_TRANSLATING_FUNCTION.test(name)
