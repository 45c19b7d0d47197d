import { posix } from 'node:path'
import { CATALOG_EXTENSIONS } from '../formats/table.ts'
import { groupBy } from '../text/collections.ts'
import type { FoundCatalog } from './catalogs.ts'
import { catalogsAt, joinCatalogs } from './catalogs.ts'
import type { Repository } from './repository.ts'
import { commonFolder, isAside } from './repository.ts'

const NAME_OF_SOURCE_TEXTS =
  /(^|[._-])(l10n|i18n|intl|messages|strings|translations?|lang|default|source|original|reference|master|base|template|en([-_][a-z]{2})?)$/i

/**
 * Files in one language that hold the texts of these ids, where no set of locale files does: one file such as
 * `messages.json`, or one of the same name beside each part of the code.
 */
export async function findSourceTexts(
  repository: Repository,
  ids: ReadonlySet<string>,
): Promise<FoundCatalog | undefined> {
  const candidates = [...repository.files].filter((path) => {
    const { name, ext } = posix.parse(path)
    return CATALOG_EXTENSIONS.includes(ext) && NAME_OF_SOURCE_TEXTS.test(name) && !isAside(path)
  })
  let best: { catalog: FoundCatalog; shared: number } | undefined
  for (const [name, paths] of groupBy(candidates, (path) => posix.basename(path))) {
    const parts = (await catalogsAt(repository, paths)).filter(({ texts }) =>
      [...texts.keys()].some((id) => ids.has(id)),
    )
    const [only] = parts
    if (!only) continue
    const glob = posix.join(commonFolder(parts.map(({ path }) => path)), '**', name)
    const catalog = parts.length === 1 ? only : joinCatalogs(glob, parts)
    const shared = [...catalog.texts.keys()].filter((id) => ids.has(id)).length
    if (shared > (best?.shared ?? ids.size / 3)) best = { catalog, shared }
  }
  return best?.catalog
}
