import { join, posix } from 'node:path'
import { readStoredFile } from '../files/file-tree.ts'
import { CompiledCatalogError } from '../formats/format.ts'
import { jsonFormat } from '../formats/json/json-format.ts'
import { isLanguageTag } from '../locales/names.ts'
import type { CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import { groupBy } from '../text/collections.ts'
import { isAside, type Repository } from './repository.ts'

export interface SetMember {
  name: string
  catalog: CatalogFile
}

/** JSON files whose paths differ only in a language. Whether they are this code's catalogs is decided later. */
export interface LocaleSet {
  folder: string
  pattern: string
  /** The files that are flat catalogs. */
  locales: SetMember[]
  /** The others, and why each was refused. */
  refused: { name: string; error: UserError }[]
}

export const setPath = ({ folder, pattern }: Pick<LocaleSet, 'folder' | 'pattern'>, name = '{locale}'): string =>
  posix.join(folder, pattern.replaceAll('{locale}', name))

export const isCompiled = (error: UserError): boolean => error instanceof CompiledCatalogError

export function readCatalog({ tree }: Repository, path: string): CatalogFile | UserError {
  try {
    return jsonFormat.parse(readStoredFile(tree, join(tree.root, path)), {})
  } catch (error) {
    if (error instanceof UserError) return error
    throw error
  }
}

export function findLocaleSets(repository: Repository): LocaleSet[] {
  const readings = [...repository.files].filter((path) => path.endsWith('.json') && !isAside(path)).map(readingsOf)
  const groups = groupBy(readings.flat(), (reading) => setPath(reading))
  const size = (reading: Reading) => groups.get(setPath(reading))?.length ?? 0
  // `ui/de.json` is German in `ui`, not the file `de.json` of a language `ui`: the reading with more files wins.
  const chosen = readings.flatMap((ways) => ways.toSorted((left, right) => size(right) - size(left)).slice(0, 1))
  return [...groupBy(chosen, (reading) => setPath(reading)).values()].map((members) => {
    const set: LocaleSet = { folder: members[0].folder, pattern: members[0].pattern, locales: [], refused: [] }
    for (const { name } of members) {
      const catalog = readCatalog(repository, setPath(set, name))
      if (catalog instanceof UserError) set.refused.push({ name, error: catalog })
      else set.locales.push({ name, catalog })
    }
    return set
  })
}

interface Reading {
  folder: string
  pattern: string
  name: string
}

/** Every way to find a language in a path, the likeliest first. */
function readingsOf(path: string): Reading[] {
  const segments = path.split('/')
  const stem = (segments.pop() ?? '').slice(0, -'.json'.length)
  const folder = segments.join('/') || '.'
  const readings: Reading[] = []
  const starts = [0, ...[...stem.matchAll(/[._-]/g)].map(({ index }) => index + 1)]
  for (const start of starts) {
    const [name = ''] = stem.slice(start).split('.')
    const pattern = `${stem.slice(0, start)}{locale}${stem.slice(start + name.length)}.json`
    if (isLanguageTag(name)) readings.push({ folder, pattern, name })
  }
  for (let index = segments.length - 1; index >= Math.max(0, segments.length - 2); index--) {
    const name = segments[index] ?? ''
    const pattern = ['{locale}', ...segments.slice(index + 1), `${stem}.json`].join('/')
    if (isLanguageTag(name)) readings.push({ folder: segments.slice(0, index).join('/') || '.', pattern, name })
  }
  return readings
}
