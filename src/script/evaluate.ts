import type * as t from '@babel/types'
import { bindingOf } from './bindings.ts'
import { type Call, isCall, isMember, keyOf, nameOf, unwrap } from './nodes.ts'
import { concatenate, distinct, exactText, type Pattern, UNKNOWN } from './patterns.ts'
import { resolve, type Value } from './resolve.ts'
import { oncePerNode, type Script } from './script.ts'

/** How deep strings are followed into the strings that they are made of. */
const MOST_LEVELS = 100
const buildOnce = oncePerNode(build, [UNKNOWN], MOST_LEVELS)

/** Every string that an expression can be, each as far as it is known. */
export function evaluate(node: t.Node, script: Script): Pattern[] {
  return distinct(resolve(node, script).flatMap(patternsOf))
}

/** The strings that an expression can be, if all of them are known. */
export function constantStrings(node: t.Node, script: Script): string[] | undefined {
  const texts = evaluate(node, script).map(exactText)
  return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined
}

/** The one string that an expression always is. */
export function constantString(node: t.Node, script: Script): string | undefined {
  const texts = constantStrings(node, script)
  return texts?.length === 1 ? texts[0] : undefined
}

/** The strings that a resolved value can be. */
export function patternsOf(value: Value): Pattern[] {
  return value ? buildOnce(value.node, value.script) : [UNKNOWN]
}

function build(node: t.Node, script: Script): Pattern[] {
  if (isCall(node)) return buildByCall(node, script)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return [[String(node.value)]]
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value }, index) => {
          const text = [[value.cooked ?? value.raw]]
          const expression = node.expressions[index]
          return expression ? [text, asPart(expression, script)] : [text]
        }),
      )
    case 'BinaryExpression':
      return node.operator === '+' ? sumOf(summands(node), script) : [UNKNOWN]
    default:
      return [UNKNOWN]
  }
}

/** Inside a string, `isOpen && '.open'` also shows whatever stood on the left, if that was empty or false. */
function asPart(part: t.Node, script: Script): Pattern[] {
  const node = unwrap(part)
  const mayBeLeftSide = node.type === 'LogicalExpression' && node.operator === '&&'
  return mayBeLeftSide ? [...evaluate(node, script), UNKNOWN] : evaluate(node, script)
}

function summands(sum: t.Node): t.Node[] {
  const parts: t.Node[] = []
  let left = sum
  for (; left.type === 'BinaryExpression' && left.operator === '+'; left = unwrap(left.left)) parts.push(left.right)
  return [left, ...parts.reverse()]
}

/** Until a string has joined the sum, a number may be added rather than appended, as in `index + 1`. */
function sumOf(parts: t.Node[], script: Script): Pattern[] {
  const typesOf = (part: t.Node) => resolve(part, script).map((value) => value?.node.type)
  const isString = (part: t.Node) =>
    typesOf(part).every((type) => type === 'StringLiteral' || type === 'TemplateLiteral')
  const firstString = parts.findIndex(isString)
  // In `5 + ' items'` there is nothing to add the number to.
  const firstAppended = firstString < 0 ? parts.length : firstString === 1 ? 0 : firstString
  return concatenate(
    parts.map((part, index) =>
      index < firstAppended && typesOf(part).includes('NumericLiteral') ? [UNKNOWN] : asPart(part, script),
    ),
  )
}

function buildByCall(call: Call, script: Script): Pattern[] {
  const callee = unwrap(call.callee)
  const [first] = call.arguments
  if (!isMember(callee)) return nameOf(callee) === 'String' && first ? evaluate(first, script) : [UNKNOWN]
  const receiver = () => evaluate(callee.object, script)
  switch (keyOf(callee)) {
    case 'concat':
      return concatenate([receiver(), ...call.arguments.map((argument) => evaluate(argument, script))])
    case 'join':
      return resolve(callee.object, script).flatMap((list) => joined(list, first ? evaluate(first, script) : [[',']]))
    case 'toLowerCase':
      return receiver().map((pattern) => pattern.map((piece) => piece.toLowerCase()))
    case 'toUpperCase':
      return receiver().map((pattern) => pattern.map((piece) => piece.toUpperCase()))
    case 'trim':
      return receiver().map(trimmed)
    case 'toString':
      return first ? [UNKNOWN] : receiver()
    default:
      return [UNKNOWN]
  }
}

function joined(list: Value, separator: Pattern[]): Pattern[] {
  if (list && isCall(list.node)) return joinedWithoutBlanks(list.node, separator, list.script)
  if (list?.node.type !== 'ArrayExpression') return [UNKNOWN]
  const items = list.node.elements.map((element) => (element ? evaluate(element, list.script) : [['']]))
  return concatenate(items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])))
}

/** In `['status', name].filter(Boolean).join('.')`, an unknown item may be left out, and its separator with it. */
function joinedWithoutBlanks({ callee, arguments: [test] }: Call, separator: Pattern[], script: Script): Pattern[] {
  if (!isMember(callee) || keyOf(callee) !== 'filter' || !test || nameOf(test) !== 'Boolean') return [UNKNOWN]
  const list = unwrap(callee.object)
  if (list.type !== 'ArrayExpression') return [UNKNOWN]
  // A condition may give nothing, though it has only one string.
  const isAlwaysThere = (item: t.Node | null): item is t.Node =>
    item?.type === 'StringLiteral' || isConstant(item, script)
  const items = list.elements.map((item) => (isAlwaysThere(item) ? (constantString(item, script) ?? '') : ''))
  return concatenate(
    items.flatMap((item, index) => {
      if (item === '') return [[UNKNOWN]]
      return items[index - 1] ? [separator, [[item]]] : [[[item]]]
    }),
  )
}

function isConstant(node: t.Node | null, script: Script): boolean {
  return node?.type === 'Identifier' && bindingOf(node, script)?.value?.type === 'StringLiteral'
}

function trimmed(pattern: Pattern): Pattern {
  const pieces = pattern.with(0, pattern[0]?.trimStart() ?? '')
  return pieces.with(-1, pieces.at(-1)?.trimEnd() ?? '')
}
