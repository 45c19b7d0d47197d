import { join } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { SectionedFile } from '../formats/keys/sectioned-file.ts'
import { isLanguageTag, mayBeLanguageTag } from '../locales/names.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { append, byCodeUnit } from '../text/collections.ts'
import { FilePattern, NO_PART, type Part, partKey, type Reading } from './file-pattern.ts'
import { readSectionedFile, sharedFileIn } from './sections.ts'

/** The files that fit `locale-pattern`, whether or not they are locales. */
export interface LocaleFiles {
  pattern: FilePattern
  /** By what stands for `{locale}`, in name order. */
  partsByName: ReadonlyMap<string, readonly Part[]>
  /** The one file that holds every locale, if the pattern names one. */
  sectioned?: SectionedFile
}

/** `isOurs` tells the files that have another role, such as compiled catalogs, which a wildcard must not take in. */
export async function findLocaleFiles(
  tree: FileTree,
  project: Project,
  isOurs: (path: string) => boolean,
): Promise<LocaleFiles> {
  const { 'lang-dir': folder, 'locale-pattern': text } = project
  if (tree.kind(folder) === 'file') {
    throw new UserError('lang-dir is a file.', 'Name the folder that the locale files are in.', {
      file: displayPath(tree, folder),
    })
  }
  const withWildcards = new FilePattern(folder, text)
  const literal = new FilePattern(folder, text, { literal: true })
  const sharedFile = sharedFileIn(text)
  if (sharedFile !== undefined) {
    const sectioned = await readSectionedFile(tree, join(folder, sharedFile))
    const names = sectioned.names.toSorted(byCodeUnit)
    return { pattern: literal, partsByName: new Map(names.map((name) => [name, [NO_PART]])), sectioned }
  }
  const literalFiles = literal.filesIn(tree)
  // A file or folder may really have a `*` in its name.
  const isLiteral = literalFiles.length > 0 || !hasWildcards(withWildcards)
  const pattern = isLiteral ? literal : withWildcards
  const paths = isLiteral ? literalFiles : pattern.filesIn(tree).filter((path) => !isOurs(path))

  const readings = paths.map((path) => pattern.readingsOf(path))
  const partsByName = new Map<string, Part[]>()
  for (const { locale = '', part = NO_PART } of likeliest(readings, project)) append(partsByName, locale, part)
  return { pattern, partsByName: new Map([...partsByName].sort(([left], [right]) => byCodeUnit(left, right))) }
}

export const hasWildcards = (pattern: FilePattern): boolean => pattern.hasNamespace || pattern.starCount > 0

/** Under `*_{locale}.json`, `user_id_de.json` is German if there is a `user_id_en.json`, and `menu_pt_BR.json` is not Breton. */
function likeliest(readingsByFile: readonly Reading[][], project: Project): Reading[] {
  const ofSource = readingsByFile.flat().filter(({ locale }) => locale === project['source-locale'])
  const sourceParts = new Set(ofSource.map(({ part }) => partKey(part)))
  function rank({ locale = '', part }: Reading): number {
    const signs = [
      sourceParts.has(partKey(part)),
      project.locales?.includes(locale),
      isLanguageTag(locale),
      mayBeLanguageTag(locale),
    ]
    const strongest = signs.findIndex(Boolean)
    return strongest < 0 ? signs.length : strongest
  }
  const longerName = (left: Reading, right: Reading) => (right.locale ?? '').length - (left.locale ?? '').length
  return readingsByFile.flatMap((readings) =>
    readings.toSorted((left, right) => rank(left) - rank(right) || longerName(left, right)).slice(0, 1),
  )
}
