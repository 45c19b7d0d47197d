import type { LocaleFile } from '../catalog/read-catalogs.ts'
import { isExempt } from '../settings/exemptions.ts'
import type { Project } from '../settings/project.ts'
import { type BaseEntry, isBlank, stringAt } from './base.ts'
import { hashOf, isExactly, type SourceVersion } from './source-version.ts'

/** What the settings mean for one locale. */
export interface LocaleRules {
  name: string
  isSource: boolean
  mirrored: boolean
  writable: boolean
  untranslated: Project['untranslated']
  /** Whether an entry that equals the source text was put there as a fill, not by a translator. */
  fillsWithSource(id: string): boolean
}

export function localeRules({ name, isSource, mirrored, writable }: LocaleFile, project: Project): LocaleRules {
  const untranslated = isSource ? 'source' : project.untranslated
  return {
    name,
    isSource,
    mirrored,
    writable,
    untranslated,
    fillsWithSource: (id) => isSource || (untranslated === 'source' && !isExempt(project, 'untranslated', id, name)),
  }
}

export function isCopyOfBase(entry: string, base: BaseEntry, locale: LocaleRules): boolean {
  // A stale translation may happen to equal a later source text; it is still a translation.
  const wasStale =
    stringAt(base.leaf?.__stale__, locale.name) !== undefined && stringAt(base.leaf, locale.name) === entry
  return isExactly(base.source, entry) && !wasStale && locale.fillsWithSource(base.id)
}

/** Whether an entry is someone's work, as far as the base can tell. */
export function isTranslation(
  entry: string | undefined,
  id: string,
  bases: readonly BaseEntry[],
  locale: LocaleRules,
): entry is string {
  return !isBlank(entry, id) && !bases.some((base) => isCopyOfBase(entry, base, locale))
}

/** The source text that `entry` was written for; undefined if it was written after the base. */
export function madeFor(
  entry: string,
  base: BaseEntry,
  locale: LocaleRules,
  source: string,
): SourceVersion | undefined {
  const staleSince = stringAt(base.leaf?.__stale__, locale.name)
  const recorded = stringAt(base.leaf, locale.name)
  if (recorded !== undefined) return recorded === entry ? (staleSince ?? base.source) : undefined
  if (staleSince !== undefined && stringAt(base.leaf?.__stale_entry__, locale.name) === hashOf(entry)) return staleSince
  // This base holds no translations, so an edit cannot be seen; a translation is taken to be older than the change.
  const recordsEntries = base.leaf !== undefined && locale.writable
  return recordsEntries || entry === source ? undefined : base.source
}
