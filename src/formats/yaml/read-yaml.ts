import { type Document, isAlias, isMap, isNode, isScalar, type Pair, type ParsedNode, visit, type YAMLMap } from 'yaml'
import { UserError } from '../../model/errors.ts'
import { LIMITS } from '../../model/limits.ts'
import { lineAt } from '../../text/lines.ts'
import { quote } from '../../text/words.ts'
import { syntaxError, tooDeep } from '../keys/read-text.ts'
import type { Container, Member } from '../keys/tree.ts'
import { parseLeniently } from './parse-leniently.ts'

export type YamlMap = YAMLMap.Parsed
export type YamlPair = Pair<ParsedNode, ParsedNode | null>

const CAUSES: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: 'a text that holds ": " is not in quotes, or the line is indented wrongly',
  MULTIPLE_DOCS: 'the file holds more than one document',
  TAB_AS_INDENT: 'a line is indented with a tab',
  UNEXPECTED_TOKEN:
    'something is out of place, as when a text that starts with a brace or a quotation mark is not in quotes',
}

export function parseYaml(text: string, file: string): Document.Parsed {
  let document: Document.Parsed
  try {
    document = parseLeniently(text)
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(file, 1) : error
  }
  const [error] = document.errors
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(file, lineAt(text, error.pos[0]))
  if (error) {
    const cause = CAUSES[error.code] ?? error.message.replace(/^\w/, (letter) => letter.toLowerCase())
    throw syntaxError('YAML', cause, file, lineAt(text, Math.min(error.pos[0], text.length - 1)))
  }
  if (!isMap(document.contents) && !isNothing(document.contents)) {
    const cause = 'This holds a list or a single value, where YAML keys are expected.'
    throw new UserError(cause, 'Write it as `id: text`, or change the setting that names this file.', { file, line: 1 })
  }
  return document
}

export const isNothing = (node: unknown): boolean => node === null || (isScalar(node) && node.value === null)

/** A key as it is written, since `404` and `true` are ids too. A key that is no scalar gets one that no id has. */
export const keyOf = ({ key }: YamlPair): string => (isScalar(key) ? key.source : `\0${key?.range[0]}`)

/** The most members that aliases may bring in. A few lines of aliases of aliases can stand for billions. */
const MOST_ALIASED = 100_000

export interface YamlSource {
  document: Document.Parsed
  text: string
  file: string
  isMessage(id: string): boolean
}

/** What an anchor shares with an alias is read at both places, and edited at neither. */
export function readContainer(root: YamlMap, { document, text, file, isMessage }: YamlSource): Container {
  const targets = text.includes('*') ? aliasTargets(document, text, file) : new Map<unknown, ParsedNode>()
  const shared = new Set<unknown>(targets.values())
  let aliased = 0

  function membersOf(map: YamlMap, prefix: string, depth: number, isFixed: boolean): Member[] {
    const line = () => lineAt(text, map.range[0])
    if (depth > LIMITS.jsonDepth) throw tooDeep(file, line())
    if (isFixed) aliased += map.items.length
    if (aliased > MOST_ALIASED) {
      throw new UserError('The aliases of this file stand for too many keys.', 'Write the keys out.', {
        file,
        line: line(),
      })
    }
    const own = map.items.map((pair) => readMember(pair, prefix, depth, isFixed))
    const keys = new Set(own.map(({ key }) => key))
    const merged = mergedMaps(map).flatMap((other) => membersOf(other, prefix, depth + 1, true))
    return [...merged.filter(({ key }) => !keys.has(key) && keys.add(key)), ...own]
  }

  function mergedMaps(map: YamlMap): YamlMap[] {
    const value = map.items.find(isMerge)?.value
    const sources: unknown[] = value && 'items' in value && !isMap(value) ? value.items : [value]
    return sources.map((source) => targets.get(source) ?? source).filter((source) => isMap(source)) as YamlMap[]
  }

  function readMember(pair: YamlPair, prefix: string, depth: number, isInFixed: boolean): Member {
    const key = keyOf(pair)
    const node = targets.get(pair.value) ?? pair.value
    const place = { key, start: pair.key?.range[0] ?? 0, isFixed: isInFixed || shared.has(node) }
    const other = (): Member => ({
      ...place,
      kind: 'other',
      content: text.slice(place.start, pair.value?.range[1] ?? 0),
    })
    if (isMerge(pair) || !isScalar(pair.key) || (node?.tag && node.tag !== STRING_TAG)) return other()
    if (isNothing(node)) return { ...place, kind: 'text', text: '' }
    if (isScalar(node)) {
      // A translator who types `2024` or `true` means a text.
      if (typeof node.value !== 'string' && !isMessage(prefix + key)) return other()
      return { ...place, kind: 'text', text: typeof node.value === 'string' ? node.value : node.source }
    }
    if (!isMap(node)) return other()
    // `a: {name}` is valid YAML, but not the text that its author meant.
    if (node.flow && node.items.length > 0 && node.items.every(({ value }) => value === null)) {
      const cause = `${quote(prefix + key)} starts with a brace, which makes it a set of keys and not a text.`
      throw new UserError(cause, 'Put the text in quotes.', { file, line: lineAt(text, place.start) })
    }
    const members = membersOf(node as YamlMap, `${prefix}${key}.`, depth + 1, place.isFixed)
    return { ...place, kind: 'container', container: { members } }
  }

  return { members: membersOf(root, '', 1, false) }
}

const STRING_TAG = 'tag:yaml.org,2002:str'

const isMerge = ({ key }: YamlPair) => isScalar(key) && key.type === 'PLAIN' && key.source === '<<'

/** The node that each alias stands for. */
function aliasTargets(document: Document.Parsed, text: string, file: string): Map<unknown, ParsedNode> {
  const anchors = new Map<string, ParsedNode>()
  const targets = new Map<unknown, ParsedNode>()
  visit(document, (_, node) => {
    if (isAlias(node)) {
      const target = anchors.get(node.source)
      const line = () => lineAt(text, node.range?.[0] ?? 0)
      if (!target)
        throw syntaxError('YAML', 'a text that starts with * is not in quotes, or an alias has no anchor', file, line())
      targets.set(node, target)
    } else if (isNode(node) && node.anchor) anchors.set(node.anchor, node as ParsedNode)
  })
  return targets
}
