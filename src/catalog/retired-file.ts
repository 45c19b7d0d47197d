import { join } from 'node:path'
import { getNodeValue, type Node, parseTree } from 'jsonc-parser'
import { decodeText, encodeText } from '../files/decode.ts'
import { conflictSides, findConflict } from '../json/conflict.ts'
import { parseJsonFile, refuseDeepJson } from '../json/parse.ts'
import type { IdChanges, StoredFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { RetiredTranslation } from '../model/retired.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { compareEntries } from '../text/json.ts'
import { lineAt } from '../text/lines.ts'
import { quote } from '../text/words.ts'
import { isStoredVersion, parseVersion, storeVersions } from './retired-layout.ts'

export interface RetiredFile extends StoredFile {
  /** Of one id and locale, the newest is the last. */
  translations: readonly RetiredTranslation[]
  /** It holds two versions, as after a merge conflict, and is written anew. */
  hasTwoSides: boolean
}

/** A platform that owns the translations also keeps their history. */
export function retiredFilePath(project: Project): string | undefined {
  const isUnused = project['retired-file'] === 'none' || project.translations === 'read-only'
  return isUnused ? undefined : join(project['lang-dir'], project['retired-file'])
}

/** `versions` stand in for the file's own bytes: one from each branch that is being merged. */
export function parseRetiredFile(file: StoredFile, versions?: readonly Buffer[]): RetiredFile {
  const decoded = decodeText(file.bytes ?? Buffer.alloc(0), file.path)
  const hasMarkers = decoded.text.includes('<<<<<<<') && findConflict(decoded.text) !== undefined
  const single = hasMarkers || versions ? undefined : parseJsonFile(decoded, file.path)
  if (single && !single.hasDuplicateKeys) {
    const translations = Object.entries(single.value).flatMap(([id, value]) => readId(id, value, file, decoded.text))
    return { ...file, translations, hasTwoSides: false }
  }

  const sides = versions?.map((bytes) => decodeText(bytes, file.path).text) ?? conflictSides(decoded.text)
  const translations = sides.flatMap((side) => {
    refuseDeepJson(side, file.path)
    return membersOf(parseTree(side)).flatMap(([id, value]) => readId(id, value, file, decoded.text))
  })
  return { ...file, translations: withoutRepeats(translations), hasTwoSides: true }
}

/** Unlike JSON.parse, this keeps a key that stands twice, and passes over a comma that one side of a conflict lacks. */
function membersOf(root: Node | undefined): [string, unknown][] {
  return (root?.children ?? []).map(({ children: [key, value] = [] }) => [key?.value, value && getNodeValue(value)])
}

/** Taking another file for the retired file would overwrite or delete it. */
function readId(id: string, value: unknown, file: StoredFile, text: string): RetiredTranslation[] {
  if (Array.isArray(value) && value.every(isStoredVersion)) return value.flatMap((one) => parseVersion(id, one))
  throw new UserError(
    `This is not a retired file: ${quote(String(id))} holds no list of retired translations.`,
    'Restore the file from git, or set retired-file to another name.',
    { file: file.path, line: lineAt(text, Math.max(0, text.indexOf(JSON.stringify(id)))) },
  )
}

/** Of equal translations of one message, the last stays. */
export function withoutRepeats(translations: readonly RetiredTranslation[]): RetiredTranslation[] {
  const last = new Map(translations.map((translation) => [identityOf(translation), translation]))
  const staying = new Set(last.values())
  return translations.filter((translation) => staying.delete(translation))
}

export const identityOf = ({ id, source, locale, text }: RetiredTranslation): string =>
  JSON.stringify([id, source, locale, text])

/** What the file holds for each id, in id order. */
export function storedById(translations: readonly RetiredTranslation[]): Map<string, unknown> {
  const byId = [...groupBy(translations, ({ id }) => id)].sort(([left], [right]) => byCodeUnit(left, right))
  return new Map(byId.map(([id, own]) => [id, storeVersions(own)]))
}

/** The file with exactly these translations: its own bytes if it has them already, and no file if there are none. */
export function writeRetiredFile(
  file: RetiredFile,
  translations: readonly RetiredTranslation[],
): IdChanges & { bytes: Buffer | undefined } {
  const unchanged = { added: [], removed: [], updated: [] }
  const isAsRead = translations === file.translations && !file.hasTwoSides
  if (isAsRead && translations.length > 0) return { ...unchanged, bytes: file.bytes }

  const wanted = storedById(translations)
  const ids = compareEntries(storedById(file.translations), wanted)
  if (wanted.size === 0) return { ...ids, bytes: undefined }
  const isSame = ids.added.length + ids.removed.length + ids.updated.length === 0
  if (isSame && !file.hasTwoSides) return { ...ids, bytes: file.bytes }

  // JSON.stringify would put an id such as "404" before the others.
  const members = [...wanted].map(([id, versions]) => `${JSON.stringify(id)}: ${JSON.stringify(versions, null, 2)}`)
  const text = `{\n  ${members.join(',\n').replaceAll('\n', '\n  ')}\n}\n`
  const old = decodeText(file.bytes ?? Buffer.alloc(0), file.path)
  const lineEnd = old.text.includes('\r\n') ? '\r\n' : '\n'
  return { ...ids, bytes: encodeText({ text: text.replaceAll('\n', lineEnd), bom: old.bom }) }
}
