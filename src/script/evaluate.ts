import type * as t from '@babel/types'
import { type Call, isCall, isMember, keyOf, nameOf, unwrap } from './nodes.ts'
import { concatenate, distinct, exactText, type Pattern, UNKNOWN } from './patterns.ts'
import { resolve, type Value } from './resolve.ts'
import type { Script } from './script.ts'

/** How deep strings are followed into the strings that they are made of. */
const MOST_LEVELS = 100
const evaluated = new WeakMap<t.Node, Pattern[]>()
let levels = 0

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
  if (!value || levels >= MOST_LEVELS) return [UNKNOWN]
  let patterns = evaluated.get(value.node)
  if (patterns) return patterns
  // A string that is made of itself finds this.
  evaluated.set(value.node, [UNKNOWN])
  levels++
  try {
    patterns = build(value.node, value.script)
  } finally {
    levels--
  }
  evaluated.set(value.node, patterns)
  return patterns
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
          return expression ? [text, evaluate(expression, script)] : [text]
        }),
      )
    case 'BinaryExpression':
      return node.operator === '+' ? concatenate(summands(node).map((part) => summand(part, script))) : [UNKNOWN]
    default:
      return [UNKNOWN]
  }
}

function summands(sum: t.Node): t.Node[] {
  const parts: t.Node[] = []
  let left = sum
  for (; left.type === 'BinaryExpression' && left.operator === '+'; left = unwrap(left.left)) parts.push(left.right)
  return [left, ...parts.reverse()]
}

/** A number may be added rather than appended, as in `index + 1`. */
function summand(node: t.Node, script: Script): Pattern[] {
  const mayBeNumber = resolve(node, script).some((value) => value?.node.type === 'NumericLiteral')
  return mayBeNumber ? [UNKNOWN] : evaluate(node, script)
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
  if (list && isCall(list.node)) return joinedWithoutBlanks(list.node, separator)
  if (list?.node.type !== 'ArrayExpression') return [UNKNOWN]
  const items = list.node.elements.map((element) => (element ? evaluate(element, list.script) : [['']]))
  return concatenate(items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])))
}

/** In `['status', name].filter(Boolean).join('.')`, an unknown item may be left out, and its separator with it. */
function joinedWithoutBlanks({ callee, arguments: [test] }: Call, separator: Pattern[]): Pattern[] {
  if (!isMember(callee) || keyOf(callee) !== 'filter' || !test || nameOf(test) !== 'Boolean') return [UNKNOWN]
  const list = unwrap(callee.object)
  if (list.type !== 'ArrayExpression') return [UNKNOWN]
  const items = list.elements.map((element) => (element?.type === 'StringLiteral' ? element.value : ''))
  return concatenate(
    items.flatMap((item, index) => {
      if (item === '') return [[UNKNOWN]]
      return items[index - 1] ? [separator, [[item]]] : [[[item]]]
    }),
  )
}

function trimmed(pattern: Pattern): Pattern {
  const pieces = pattern.with(0, pattern[0]?.trimStart() ?? '')
  return pieces.with(-1, pieces.at(-1)?.trimEnd() ?? '')
}
