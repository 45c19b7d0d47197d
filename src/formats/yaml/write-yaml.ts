import { isMap, isPair, isScalar, isSeq, type ParsedNode } from 'yaml'
import { UserError } from '../../model/errors.ts'
import { lineAt } from '../../text/lines.ts'
import { areSpaced, type Block, editBlocks, placeNewKeys } from '../keys/blocks.ts'
import { type NewValue, newValueOf } from '../keys/object-patch.ts'
import type { ContainerPatch, KeyChange } from '../keys/tree.ts'
import { isNothing, keyOf, type YamlMap, type YamlPair } from './read-yaml.ts'
import { type Quoting, quotingOf, renderScalar } from './scalars.ts'

export interface YamlStyle {
  lineEnd: string
  /** What one more level adds to the indent. */
  indent: string
  /** The ways to write a text and a key, the preferred one first. */
  texts: Quoting[]
  keys: Quoting[]
}

interface PairBlock extends Block {
  pair: YamlPair
}

/** YAML allows no longer key without a question mark before it. */
const LONGEST_PLAIN_KEY = 1000

/** Edits the text of one document, which ends with a line end. */
export class YamlWriter {
  readonly #text: string
  readonly #file: string
  readonly #style: YamlStyle

  constructor(text: string, file: string, style: YamlStyle) {
    this.#text = text
    this.#file = file
    this.#style = style
  }

  /** The whole text after the patch. `root` is what the document holds. */
  edit(root: ParsedNode | null, patch: ContainerPatch): string {
    const text = this.#text
    const nothing = `{}${this.#style.lineEnd}`
    if (isMap(root) && root.items.length > 0) {
      if (root.flow) return text.slice(0, root.range[0]) + this.#flowMap(root, patch) + text.slice(root.range[1])
      const start = this.#lineStart(root.range[0])
      const edited = this.#blockMap(root, start, patch)
      return text.slice(0, start) + edited + (hasKeys(root, patch) ? '' : nothing) + text.slice(this.#endOf(root))
    }
    const [start, end] = root ? root.range : [text.length, text.length]
    const before = text.slice(0, start).replace(/(?<=\S)[ \t]*$/, this.#style.lineEnd)
    const after = text.slice(end).replace(/^[ \t]*(\r?\n)?/, '')
    return before + (this.#newKeys(newValueOf({ create: patch }) as Map<string, NewValue>, '') || nothing) + after
  }

  #blockMap(map: YamlMap, start: number, patch: ContainerPatch): string {
    const text = this.#text
    const blocks = map.items.map(
      (pair): PairBlock => ({ key: keyOf(pair), pair, start: this.#lineStart(startOf(pair)), end: this.#endOf(pair) }),
    )
    const indent = this.#indentAt(blocks[0]?.start ?? start)
    return editBlocks(text, start, blocks, patch, {
      separator: areSpaced(text, blocks) ? this.#style.lineEnd : '',
      create: (key, change) => this.#newKey(key, newValueOf(change), indent),
      change: (block, change) => this.#changedPair(block, change, indent),
    })
  }

  #changedPair({ key, pair, start, end }: PairBlock, change: NonNullable<KeyChange>, indent: string): string {
    const text = this.#text
    const { value } = pair
    const colon = colonEnd(pair)
    if ('patch' in change && isMap(value) && value.items.length > 0) {
      if (value.flow)
        return text.slice(start, value.range[0]) + this.#flowMap(value, change.patch) + text.slice(value.range[1], end)
      const body = Math.min(this.#lineEnd(colon ?? start), this.#lineStart(value.range[0]))
      const head = text.slice(start, body)
      const emptied = `${text.slice(start, colon)} {}${text.slice(colon, body)}`
      return (hasKeys(value, change.patch) ? head : emptied) + this.#blockMap(value, body, change.patch)
    }
    const wanted = newValueOf('patch' in change ? { create: change.patch } : change)
    if (colon === undefined) return this.#newKey(key, wanted, indent)

    // The value is replaced, and a comment on the key's line stays.
    const isBlock = isScalar(value) ? value.type?.startsWith('BLOCK') : isMap(value) && !value.flow
    const rest = isBlock
      ? text.slice(colon, this.#lineEnd(colon)).replace(/^[^#\r\n]*?(?=[ \t]*[#\r\n])/, '')
      : text.slice(isEmptyNode(value) ? colon : value?.range[1], end).replace(/^[ \t]+(?=[\r\n])/, '')
    if (typeof wanted !== 'string') {
      return (
        text.slice(start, colon) +
        (wanted.size > 0 ? '' : ' {}') +
        rest +
        this.#newKeys(wanted, indent + this.#style.indent)
      )
    }
    const isInline = isScalar(value) && !isBlock && !isEmptyNode(value)
    const head = isInline ? text.slice(start, value.range[0]) : `${text.slice(start, colon)} `
    const own = isInline && value.value && value.type !== 'PLAIN' ? [quotingOf(text.charAt(value.range[0]))] : []
    return head + renderScalar(wanted, [...own, ...this.#style.texts]) + rest
  }

  /** A map in braces keeps the bytes of its other pairs, and the white space that it has between its first two. */
  #flowMap(map: YamlMap, patch: ContainerPatch): string {
    const text = this.#text
    const blocks = map.items.map((pair): PairBlock => {
      const end = isEmptyNode(pair.value) ? (colonEnd(pair) ?? pair.key.range[1]) : (pair.value as ParsedNode).range[1]
      return { key: keyOf(pair), pair, start: startOf(pair), end }
    })
    const gaps = [...blocks.map(({ start }) => start), map.range[1]].map((end, index) =>
      text.slice(blocks[index - 1]?.end ?? map.range[0], end),
    )
    if (gaps.some((gap) => /[^\s,{}]/.test(gap))) {
      throw new UserError(
        'These keys are in braces with comments or anchors between them, where they cannot be edited.',
        'Write them without braces, one key to a line.',
        { file: this.#file, line: lineAt(text, map.range[0]) },
      )
    }
    const last = new Map(blocks.map((block) => [block.key, block]))
    const { before, insteadOf } = placeNewKeys(blocks, patch)
    const create = (key: string) => flowPair(key, newValueOf(patch.changes.get(key)))
    const pairs = blocks.flatMap((block, index) => {
      const { key, pair, start, end } = block
      const change = patch.changes.get(key)
      const added = [...(before.get(index) ?? []), insteadOf.get(index) ?? []].flat().map(create)
      if (change === null) return added
      if (!change || last.get(key) !== block) return [...added, text.slice(start, end)]
      if (!('patch' in change) || !isMap(pair.value)) return [...added, create(key)]
      return [...added, text.slice(start, pair.value.range[0]) + this.#flowMap(pair.value, change.patch)]
    })
    pairs.push(...(before.get(blocks.length) ?? []).map(create))
    if (pairs.length === 0) return '{}'
    const [opening, closing] = blocks.length > 0 ? [gaps[0], gaps.at(-1)] : ['{ ', ' }']
    return opening + pairs.join(blocks.length > 1 ? gaps[1] : ', ') + closing
  }

  #newKeys(values: ReadonlyMap<string, NewValue>, indent: string): string {
    return [...values].map(([key, value]) => this.#newKey(key, value, indent)).join('')
  }

  #newKey(key: string, value: NewValue, indent: string): string {
    const { lineEnd, keys, texts } = this.#style
    const written = renderScalar(key, keys)
    const head = indent + (written.length > LONGEST_PLAIN_KEY ? `? ${written}${lineEnd}${indent}:` : `${written}:`)
    if (typeof value === 'string') return `${head} ${renderScalar(value, texts)}${lineEnd}`
    return head + (value.size > 0 ? '' : ' {}') + lineEnd + this.#newKeys(value, indent + this.#style.indent)
  }

  /** The end of the last line of a node. The parser's own range takes in the comments that follow. */
  #endOf(node: ParsedNode | YamlPair): number {
    if (isPair(node)) {
      if (!isEmptyNode(node.value)) return this.#endOf(node.value as ParsedNode)
      return this.#lineEnd((colonEnd(node) ?? node.key.range[1]) - 1)
    }
    const last = (isMap(node) || isSeq(node)) && !node.flow ? node.items.at(-1) : undefined
    return last ? this.#endOf(last) : this.#lineEnd(node.range[1] - 1)
  }

  #lineStart(offset: number): number {
    return offset === 0 ? 0 : this.#text.lastIndexOf('\n', offset - 1) + 1
  }

  #lineEnd(offset: number): number {
    return this.#text.indexOf('\n', offset) + 1 || this.#text.length
  }

  #indentAt(lineStart: number): string {
    return /^ */.exec(this.#text.slice(lineStart, this.#lineEnd(lineStart)))?.[0] ?? ''
  }
}

const startOf = ({ key }: YamlPair) => key.range[0]

/** The offset after the colon, which a key with a question mark may lack. */
function colonEnd({ srcToken }: YamlPair): number | undefined {
  const colon = srcToken?.sep?.find(({ type }) => type === 'map-value-ind')
  return colon && colon.offset + 1
}

/** Nothing is written for it, not even `null`. */
const isEmptyNode = (node: ParsedNode | null) => node === null || (isNothing(node) && node.range[0] === node.range[1])

const hasKeys = (map: YamlMap, { changes }: ContainerPatch) =>
  [...changes.values()].some(Boolean) || map.items.some((pair) => !changes.has(keyOf(pair)))

function flowPair(key: string, value: NewValue): string {
  const name = renderScalar(key, /^[\w.]+$/.test(key) ? ['plain'] : [])
  if (typeof value === 'string') return `${name}: ${renderScalar(value, [])}`
  return `${name}: { ${[...value].map((inner) => flowPair(...inner)).join(', ')} }`
}
