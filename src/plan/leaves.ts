import type { ExtractedFile, Leaf } from '../catalog/extracted-file.ts'
import { LOCATION_FIELDS } from '../catalog/formats.ts'
import { locationFields } from '../extract/locate.ts'
import type { Project } from '../settings/project.ts'
import { isRecord } from '../text/json.ts'
import { isBlank, stringAt } from './base.ts'
import type { LiveMessage } from './live-messages.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'
import { hashOf, isExactly } from './source-version.ts'

const DESCRIPTOR_FIELDS = ['defaultMessage', '__source__', 'description', 'meta', ...LOCATION_FIELDS]

/** What an extracted file holds after the merge. `owns` tells which messages of the code belong in it. */
export function plannedLeaves(
  merged: Merged,
  file: ExtractedFile,
  project: Project,
  owns: (id: string) => boolean,
): Map<string, Leaf> {
  const leaves = new Map<string, Leaf>()
  const written = merged.locales.filter(({ rules }) => rules.writable)
  for (const message of merged.messages.values()) {
    if (!message.library && !owns(message.id)) continue
    const leaf = describe(message, project, written)
    addEntries(leaf, written)
    addStaleMarks(leaf, message, merged.locales, project)
    if (message.library) leaf.__library__ = byLocale(written, ({ taken }) => taken.get(message.id))
    leaves.set(message.id, leaf)
  }
  for (const id of merged.kept.keys()) {
    const [old] = file.leaves.get(id) ?? []
    if (old) leaves.set(id, keptLeaf(old, written, project))
  }
  return leaves
}

function describe(
  { id, text, defaultMessage, description, code }: LiveMessage,
  project: Project,
  locales: MergedLocale[],
): Leaf {
  const leaf: Leaf = { __id__: id }
  const hide = project['remove-default-message']
  if (defaultMessage !== undefined && !hide) leaf.defaultMessage = defaultMessage
  else if (text !== undefined) {
    const inSourceLocale =
      !defaultMessage && locales.some(({ rules, texts }) => rules.isSource && texts.get(id) === text)
    if (!inSourceLocale) leaf.__source__ = defaultMessage ? hashOf(text) : text
  }
  if (description !== undefined) leaf.description = description
  if (code && project['extract-source-location']) Object.assign(leaf, locationFields(code))
  if (code?.meta) leaf.meta = code.meta
  return leaf
}

function addEntries(leaf: Leaf, locales: readonly MergedLocale[]): void {
  for (const { rules, texts } of locales) {
    const text = texts.get(leaf.__id__)
    if (!isBlank(text, leaf.__id__)) leaf[rules.name] = text
  }
}

function byLocale(locales: readonly MergedLocale[], pick: (locale: MergedLocale) => string | undefined) {
  const record: Record<string, string> = {}
  for (const locale of locales) {
    const value = pick(locale)
    if (value !== undefined) record[locale.rules.name] = value
  }
  return record
}

function setUnlessEmpty(leaf: Leaf, key: string, record: Record<string, unknown>): void {
  if (Object.keys(record).length > 0) leaf[key] = record
}

function addStaleMarks(leaf: Leaf, message: LiveMessage, locales: readonly MergedLocale[], project: Project): void {
  if (!message.hasHistory) return
  const { id, text = '', bases } = message
  const stored = (version: string | undefined) =>
    version && project['remove-default-message'] ? hashOf(version) : version
  const marks: Record<string, unknown> = byLocale(locales, ({ stale }) => stored(stale.get(id)))
  const entries: Record<string, unknown> = byLocale(locales, ({ rules, stale, texts }) =>
    !rules.writable && stale.has(id) ? hashOf(texts.get(id) ?? '') : undefined,
  )
  // A platform's edit ends the staleness, but dropping the mark would make its commit cause drift.
  const old =
    project.translations === 'read-only' ? bases.find(({ source }) => isExactly(source, text))?.leaf : undefined
  for (const [name, hash] of Object.entries(isRecord(old?.__stale_entry__) ? old.__stale_entry__ : {})) {
    const since = stringAt(old?.__stale__, name)
    const isAccepted = locales.some(({ rules, accepted }) => rules.name === name && accepted?.has(id))
    if (Object.hasOwn(marks, name) || isAccepted || since === undefined) continue
    marks[name] = since
    entries[name] = hash
  }
  setUnlessEmpty(leaf, '__stale__', marks)
  setUnlessEmpty(leaf, '__stale_entry__', entries)
}

/** The old leaf, with what the locale files hold now. */
function keptLeaf(old: Leaf, locales: readonly MergedLocale[], project: Project): Leaf {
  const leaf: Leaf = { __id__: old.__id__ }
  for (const field of DESCRIPTOR_FIELDS) {
    if (old[field] !== undefined && stringAt(old[field], '__id__') === undefined) leaf[field] = old[field]
  }
  if (project['remove-default-message'] && typeof leaf.defaultMessage === 'string') {
    leaf.__source__ = hashOf(leaf.defaultMessage)
    delete leaf.defaultMessage
  }
  addEntries(leaf, locales)
  if (project.translations === 'read-only') {
    for (const key of ['__stale__', '__stale_entry__']) if (isRecord(old[key])) leaf[key] = old[key]
  } else {
    const unedited = locales.filter(({ rules }) => stringAt(leaf, rules.name) === stringAt(old, rules.name))
    setUnlessEmpty(
      leaf,
      '__stale__',
      byLocale(unedited, ({ rules }) => stringAt(old.__stale__, rules.name)),
    )
  }
  if (isRecord(old.__library__)) leaf.__library__ = old.__library__
  return leaf
}
