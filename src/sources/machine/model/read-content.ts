import { type Node, parseTree } from 'jsonc-parser'

/** What `response_format` asks for. A server need not enforce it. */
export const REPLY_SCHEMA = {
  type: 'object',
  additionalProperties: false,
  required: ['translations'],
  properties: {
    translations: {
      type: 'array',
      items: {
        type: 'object',
        additionalProperties: false,
        required: ['id', 'text'],
        properties: { id: { type: 'string' }, text: { type: 'string' } },
      },
    },
  },
}

/**
 * The texts in what a model wrote, by id. It may have thoughts or a code fence around the JSON, or break off in the
 * middle, so each item is taken that is whole by itself. An id with two different texts is left out.
 */
export function readContent(content: string): Map<string, string> {
  const answer = content.replace(/^\s*<think>.*?<\/think>/s, '')
  const json = answer.slice(Math.max(0, answer.search(/\{\s*"translations"|\[\s*\{/)))
  const texts = new Map<string, string>()
  const disputed = new Set<string>()
  for (const { offset, length } of itemsOf(json)) {
    const { id, text } = parseOrEmpty(json.slice(offset, offset + length))
    if (typeof id !== 'string' || typeof text !== 'string') continue
    if (texts.has(id) && texts.get(id) !== text) disputed.add(id)
    texts.set(id, text)
  }
  for (const id of disputed) texts.delete(id)
  return texts
}

function itemsOf(json: string): Node[] {
  try {
    const root = parseTree(json)
    const list = root?.type === 'object' ? root.children?.[0]?.children?.[1] : root
    return list?.children?.filter(({ type }) => type === 'object') ?? []
  } catch {
    // A model that repeats an opening bracket overflows the parser's stack.
    return []
  }
}

function parseOrEmpty(item: string): Record<string, unknown> {
  try {
    return JSON.parse(item)
  } catch {
    return {}
  }
}
