import { checkTranslation } from '../checks/check-translation.ts'
import type { Finding } from '../checks/finding.ts'
import { isBlank } from '../plan/base.ts'
import { isKeptBySetting } from '../plan/prune.ts'
import type { SyncedCatalog } from '../sync/result.ts'
import { groupBy } from '../text/collections.ts'
import type { Locale } from './match-languages.ts'
import { heldWording, pluralBranches, wordingOf } from './plural-branches.ts'
import type { RemoteResource, RemoteString } from './remote-resource.ts'

export interface Sifted {
  /** The texts that differ from the locale file's and may replace them. */
  taken: Map<string, string>
  findings: Finding[]
}

/** A translation that an earlier pull put into a pull request, in place of the base's entry. */
export interface UnmergedText {
  text: string
  replaces: string | undefined
}

/** By the path of the locale file, then by id. */
export type UnmergedTexts = ReadonlyMap<string, ReadonlyMap<string, UnmergedText>>

/**
 * Keeps of a download what is a translation, is new, and would not break the app. Where the download has none, what
 * was pulled before stays: Transifex no longer has it once a push has deleted a renamed id.
 */
export function siftDownload(
  catalog: SyncedCatalog,
  remote: RemoteResource,
  { name: locale, path: file, texts: local }: Locale,
  download: ReadonlyMap<string, string>,
  unmerged: ReadonlyMap<string, UnmergedText> = new Map(),
): Sifted {
  const { project, messages } = catalog
  const renamed = renamedIds(catalog, remote)
  const sifted: Sifted = { taken: new Map(), findings: [] }

  /** Undefined for a text that is no translation of a message in use. */
  function asTranslation(remoteId: string, text: string) {
    const id = renamed.get(remoteId) ?? remoteId
    const held = remote.strings.get(remoteId)
    const message = messages.get(id) ?? (isKeptBySetting(project, id) ? held : undefined)
    if (!message || text === remoteId || isEmpty(text)) return undefined
    if (text === message.text) {
      // The `only` modes leave untranslated strings empty, so a translator chose this text. It may still only fill a gap.
      if (local.get(id) || !project['transifex-mode'].startsWith('only')) return undefined
    } else if (isCopyOf(held, text)) return undefined
    const source = message.text
    const findings = text === local.get(id) ? [] : checkTranslation({ project, id, locale, source, text })
    return { id, source, errors: findings.filter(({ level }) => level === 'error') }
  }

  function take(id: string, text: string): void {
    if (text === local.get(id)) sifted.taken.delete(id)
    else sifted.taken.set(id, text)
  }

  for (const [remoteId, { text, replaces }] of unmerged) {
    const translation = asTranslation(remoteId, text)
    if (!translation || translation.errors.length > 0) continue
    const entry = local.get(translation.id)
    const wasTranslatedSince = !isBlank(entry, translation.id) && entry !== replaces && entry !== translation.source
    if (!wasTranslatedSince) take(translation.id, text)
  }

  for (const [remoteId, text] of download) {
    const translation = asTranslation(remoteId, text)
    if (!translation) continue
    const { id, errors } = translation
    if (errors.length === 0) take(id, text)
    for (const { rule, level, message: fault, fix } of errors) {
      const advice = `${fix} Do so in Transifex, then pull again.`
      sifted.findings.push({
        rule,
        level,
        message: `Not taken from Transifex: ${fault}`,
        fix: advice,
        file,
        line: 1,
        id,
        locale,
      })
    }
  }
  return sifted
}

/** An untranslated plural keeps its frame: `{count, plural, one {} other {}}`. */
function isEmpty(text: string): boolean {
  return [...(pluralBranches(text)?.values() ?? [text])].every((part) => part.trim() === '')
}

/** Transifex's source text may be older than the code's. In a plural it fills each of the language's own branches. */
function isCopyOf(source: RemoteString | undefined, text: string): boolean {
  if (!source || source.text !== undefined) return source?.text === text
  const branches = pluralBranches(text)
  const originals = [...source.branches.values()]
  return branches !== undefined && [...branches.values()].every((branch) => originals.includes(branch))
}

/** Old id to new, where the code renamed a message since the last push. Translators still work on the old id. */
function renamedIds({ project, messages }: SyncedCatalog, remote: RemoteResource): Map<string, string> {
  const gone = groupBy(
    [...remote.strings.values()].filter(({ id }) => !messages.has(id) && !isKeptBySetting(project, id)),
    heldWording,
  )
  const fresh = [...messages].filter(([id, { fromLibrary }]) => !fromLibrary && !remote.strings.has(id))
  const pairs = new Map<string, string>()
  for (const [wording, heirs] of groupBy(fresh, ([, { text }]) => wordingOf(text ?? ''))) {
    const old = gone.get(wording)
    if (old?.length === 1 && heirs.length === 1) pairs.set(old[0].id, heirs[0][0])
  }
  return pairs
}
