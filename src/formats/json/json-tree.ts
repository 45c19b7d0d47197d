import { encodeText } from '../../files/decode.ts'
import { editJson } from '../../json/edit.ts'
import { type Member as JsonMember, keyLines, scanObject } from '../../json/scan.ts'
import { UserError } from '../../model/errors.ts'
import { isRecord } from '../../text/json.ts'
import { lineAt } from '../../text/lines.ts'
import { quote } from '../../text/words.ts'
import { CompiledCatalogError } from '../format.ts'
import { objectPatch } from '../keys/object-patch.ts'
import type { Container, KeyDocument, Member } from '../keys/tree.ts'
import { type JsonEntries, textFieldOf } from './read-entries.ts'

/** A JSON file as a tree of keys. Each of `liveIds` that it has must lead to a text. */
export function readJsonTree(json: JsonEntries, file: string, liveIds?: ReadonlySet<string>): KeyDocument {
  const { text, bom } = json.decoded
  refuseCompiled(json, file)
  const isFlat = !json.hasObjects && !json.others.some((key) => isRecord(json.values()[key]))

  function readMember({ key, start, valueStart, end }: JsonMember, prefix: string): Member {
    const id = prefix + key
    if (prefix === '' && json.headers.includes(key)) {
      // Of two dates of editing, either will do.
      return { key, start, kind: 'other', content: key === '@@last_modified' ? '' : text.slice(valueStart, end) }
    }
    if (text[valueStart] === '{')
      return { key, start, kind: 'container', container: readContainer(valueStart, `${id}.`) }
    const source = text.slice(valueStart, end)
    if (source[0] === '"' || source === 'null') return { key, start, kind: 'text', text: JSON.parse(source) ?? '' }
    // An app with nested files may ask for a list by its id, as next-intl's t.raw does.
    if (liveIds?.has(id) && (isFlat || source[0] !== '[')) {
      const found = source[0] === '[' ? 'a list' : `the ${typeof JSON.parse(source)} ${source}`
      const where = { file, line: lineAt(text, start) }
      throw new UserError(`${quote(id)} holds ${found}, not a text.`, 'Write it as one string in double quotes.', where)
    }
    return { key, start, kind: 'other', content: source }
  }
  const readContainer = (open: number | undefined, prefix: string): Container => ({
    members: scanObject(text, open).members.map((member) => readMember(member, prefix)),
  })

  const root = text === '' ? { members: [] } : readContainer(undefined, '')
  return {
    text,
    root,
    canNest: true,
    isSimple: true,
    write: (patch) => encodeText({ text: editJson(text, objectPatch(root, patch)), bom }),
  }
}

const isSyntaxTree = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every((node) => isRecord(node) && typeof node.type === 'number')

function refuseCompiled({ others, values, decoded: { text } }: JsonEntries, file: string): void {
  const id = others.find((key) => {
    const entry = values()[key]
    return isSyntaxTree(isRecord(entry) ? entry[textFieldOf(entry) ?? ''] : entry)
  })
  if (id === undefined) return
  throw new CompiledCatalogError(
    `This is a compiled catalog: ${quote(id)} is a syntax tree, not a text.`,
    'Point lang-dir at the files that translators edit, and use compile-dir for the compiled ones.',
    { file, line: keyLines(text)(id) },
  )
}
