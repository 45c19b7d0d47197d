import type { StoredLocale } from '../catalog/read-catalogs.ts'
import type { Project } from '../settings/project.ts'
import { isExempt } from '../settings/project.ts'

/** A locale, with what the settings mean for it. */
export interface Locale extends StoredLocale {
  untranslated: Project['untranslated']
  /** It is the source catalog, and people write it: its entries are never changed or removed. */
  isAuthored: boolean
  /** The extracted file holds its entries, so that an edit since the last run can be seen. */
  isRecorded: boolean
  /** Whether an entry that equals the source text was put there as a fill, and not by a translator. */
  fillsWithSource(id: string): boolean
}

export function withSettings(stored: StoredLocale, project: Project): Locale {
  const { name, isSource } = stored
  const untranslated = isSource ? 'source' : project.untranslated
  return {
    ...stored,
    untranslated,
    isAuthored: stored.isSourceCatalog && project['messages-from'] === 'catalog',
    isRecorded: stored.writable && project['record-translations'],
    fillsWithSource: (id) => isSource || (untranslated === 'source' && !isExempt(project, 'untranslated', id, name)),
  }
}
