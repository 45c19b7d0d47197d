import { toBcp47 } from '../../../locales/names.ts'
import type { Gap } from '../translator.ts'
import { type JsonObject, type JsonValue, jsonValuesIn } from './embedded-json.ts'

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

/** What models call the list when nothing enforces the schema. */
const LIST_NAMES = ['translations', 'messages', 'results', 'result', 'items', 'texts', 'data', 'output']
/** What they call the text. An item that has both of the first two repeats the source text in `text`. */
const TEXT_NAMES = ['translation', 'text', 'translatedText', 'translated_text', 'message', 'value', 'target']
const THOUGHTS = /^\s*<think>.*?(<\/think>|$)/s

type Sources = ReadonlyMap<string, string>
type Pair = [id: string, text: string]

/**
 * The texts that a model gave for these gaps, by id. It may answer with a list of items or with an object from ids to
 * texts, and either may be wrapped, stand in prose, or break off. An id with two different texts is left out.
 */
export function readContent(content: string, gaps: readonly Pick<Gap, 'id' | 'source'>[], locale: string) {
  const sources: Sources = new Map(gaps.map(({ id, source }) => [id, source]))
  const listNames = [...LIST_NAMES, locale, toBcp47(locale)]
  const pairs = jsonValuesIn(content.replace(THOUGHTS, '')).flatMap((value) => pairsIn(value, sources, listNames))

  const texts = new Map(pairs.filter(([id]) => sources.has(id)))
  const disputed = pairs.filter(([id, text]) => texts.get(id) !== text)
  for (const [id] of disputed) texts.delete(id)
  return texts
}

function pairsIn(value: JsonValue, sources: Sources, listNames: readonly string[]): Pair[] {
  if (typeof value === 'string') return []
  if (Array.isArray(value)) return value.flatMap((item) => pairsIn(item, sources, listNames))

  // A wrapper, as in { "translations": [] }. An object under such a name may also be the item of a message.
  const lists = value.fields.filter(([name, inner]) => listNames.includes(name) && typeof inner !== 'string')
  const inLists = lists.flatMap(([, list]) => pairsIn(list, sources, listNames))
  if (inLists.some(([id]) => sources.has(id)) || lists.some(([, list]) => Array.isArray(list))) return inLists

  // An item, as in { "id": "pay", "text": "Zahlen" }.
  const id = stringAt(value, 'id') ?? stringAt(value, 'key')
  if (id !== undefined) {
    const text = textOf(value, sources.get(id))
    if (text !== undefined) return [[id, text]]
    if (sources.has(id)) return []
  }

  // Texts by id, as in { "pay": "Zahlen" } or { "pay": { "text": "Zahlen" } }.
  return value.fields.flatMap(([name, inner]): Pair[] => {
    const given = typeof inner === 'string' ? inner : textOf(inner, sources.get(name))
    return given === undefined ? [] : [[name, given]]
  })
}

function textOf(item: JsonValue, source: string | undefined): string | undefined {
  if (typeof item === 'string' || Array.isArray(item) || !item.isWhole) return undefined
  const named = TEXT_NAMES.map((name) => stringAt(item, name)).find((text) => text !== undefined)
  // A small model may give back the input, with each source text translated where it stood.
  const inPlace = stringAt(item, 'source')
  return named ?? (inPlace === source ? undefined : inPlace)
}

function stringAt({ fields }: JsonObject, name: string): string | undefined {
  const value = fields.find(([key]) => key === name)?.[1]
  return typeof value === 'string' ? value : undefined
}
