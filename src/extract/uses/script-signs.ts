import type { DirectiveLiteral, JSXText, Node, StringLiteral } from '@babel/types'
import { originalName } from '../../script/bindings.ts'
import { constantString, evaluate } from '../../script/evaluate.ts'
import { type Call, isCall, keyOf, nameOf, startOf, unwrap } from '../../script/nodes.ts'
import { concatenate, exactText, isUnknown, type Pattern, toWildcard, UNKNOWN } from '../../script/patterns.ts'
import type { Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import type { IdUse } from '../finder.ts'
import { type Destination, destinationsOf } from './destinations.ts'
import { usesOfId } from './id-expression.ts'
import { isTranslator } from './next-intl-uses.ts'
import { quotedFinder } from './plain-text.ts'
import { JOINING, NAMESPACE, type Sign, type Sought } from './sign.ts'
import { usesIn } from './use-finders.ts'

/** Projects wrap FormatJS in functions of their own, which can only be known by their names. */
const TRANSLATING_FUNCTION = /^(\$?(t|tr|__|i18n)|([Tt]ranslate|[Ll]ocali[sz]e)\w*)$/
const MAYBE_TRANSLATING_FUNCTION = /^(_|msg)$|Message$/
const ID_PROPERTY = /^id$|Id$|ID$/

/** Everything in a script that speaks for the use of an id. Comments never do. */
export function scriptSigns(script: Script, project: Project, sought: Sought): Sign[] {
  const signs = usesIn(script, project).map(signOfUse)
  const quotedIds = quotedFinder(sought.ids)
  for (const node of script.nodes()) {
    // Half of all nodes are names, and a name alone is never a sign.
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') continue
    const found = [...textSigns(node, script, sought)]
    if (isOwnString(node, script)) found.push(...stringSigns(node.value, node))
    if (node.type === 'JSXText') found.push(...childSigns(node, script))
    // A string may hold code of another kind, such as HTML or a query, with strings of its own.
    for (const { text } of quotedIds(contentOf(node))) found.push({ kind: 'literal', text, offset: startOf(node) })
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
  const start: Sign = { kind: 'guess', text: `${text}*`, offset }
  if (/^\S*\w[._:/-]$/.test(text)) return [literal, start]
  return /^[\w.-]{3,}$/.test(text) ? [literal, { ...start, carriers: [JOINING] }] : [literal]
}

/** The name of an imported package is no string of the app's. */
function isOwnString(node: Node, script: Script): node is StringLiteral | DirectiveLiteral {
  if (node.type === 'StringLiteral') return script.parentOf(node)?.type !== 'ImportDeclaration'
  return node.type === 'DirectiveLiteral'
}

function contentOf(node: Node): string {
  if (node.type === 'TemplateElement') return node.value.raw
  return node.type === 'StringLiteral' ? node.value : ''
}

/** The text in a tag is prose if it is one plain word, unless the tag is of a component that takes an id. */
function childSigns(node: JSXText, script: Script): Sign[] {
  const text = node.value.trim()
  if (/\W/.test(text)) return stringSigns(text, node)
  const carriers = text === '' ? [] : destinationsOf(node, script).map(({ name }) => name)
  return carriers.length > 0 ? [{ kind: 'guess', text, offset: startOf(node), carriers }] : []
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
    // The keys of next-intl's `t` are bounded by its namespace, and have been read with it.
    return isTranslator(callee, script) ? [] : usesOfId(first, script, false).map(signOfUse)
  }
  const texts = second && unwrap(second)
  const prefix = /Messages$/.test(name) && texts?.type === 'ObjectExpression' && constantString(first, script)
  return prefix ? idsBelow(prefix, texts) : []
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
