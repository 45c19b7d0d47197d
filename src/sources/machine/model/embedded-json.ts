import { type Node, type ParseError, parseTree } from 'jsonc-parser'

/** What could be read of a JSON value. Booleans and nulls are left out, and so are numbers other than an `id`. */
export type JsonValue = string | JsonValue[] | JsonObject

export interface JsonObject {
  /** In order, with any repeated names. A text that a syntax error may have shortened is left out. */
  fields: [name: string, value: JsonValue][]
  /** It is closed, and has no syntax error. */
  isWhole: boolean
}

const START = /\{\s*"|\[\s*\{/

/** The objects and lists that stand anywhere in a text, such as in a code fence. The last one may break off. */
export function jsonValuesIn(text: string): JsonValue[] {
  const values: JsonValue[] = []
  let rest = text
  while (START.test(rest)) {
    const json = rest.slice(rest.search(START))
    const errors: ParseError[] = []
    try {
      const root = parseTree(json, errors, { allowTrailingComma: true, disallowComments: true })
      values.push(...(root ? readNode(root, json, errors) : []))
      rest = json.slice(root?.length || 1)
    } catch {
      // A model that repeats an opening bracket overflows the parser's stack.
      break
    }
  }
  return values
}

const endOf = ({ offset, length }: Node) => offset + length

/** Gives one value, or none. */
function readNode(node: Node, json: string, errors: readonly ParseError[]): JsonValue[] {
  const children = node.children ?? []
  if (node.type === 'string') return [node.value]
  if (node.type === 'array') return [children.flatMap((child) => readNode(child, json, errors))]
  if (node.type !== 'object') return []

  const isSoundUpTo = (end: number) => !errors.some(({ offset }) => offset >= node.offset && offset < end)
  const isWhole = json[endOf(node) - 1] === '}' && isSoundUpTo(endOf(node))
  const fields = children.flatMap((property, index): JsonObject['fields'] => {
    const [name, value] = property.children ?? []
    if (!name || !value) return []
    if (name.value === 'id' && value.type === 'number') return [['id', String(value.value)]]
    // An unescaped quote seems to end a text, so it takes the next field to show that the text did end there.
    const nextValue = children[index + 1]?.children?.[1]
    const hasEnded = nextValue ? isSoundUpTo(nextValue.offset) : isWhole
    if (value.type === 'string' && !hasEnded) return []
    return readNode(value, json, errors).map((inner) => [name.value, inner])
  })
  return [{ fields, isWhole }]
}
