import { GENERATED_MARK } from '../../model/generated-mark.ts'

const ONLY_FOR_TRANSLATIONS = /\.(pot?|xlf|xliff|xmb|xtb|arb|tmx|strings)$/
const RETIRED_FILE = /(^|\/)\.retired(\.[\w.-]+)?\.json$/
const MAY_BE_A_CATALOG = /\.(json[c5]?|ya?ml|properties|xml|csv|[cm]?[jt]s)$/
const KEY = /(?:^[ \t]*|[{,]\s*)["']?([^\s"'{,:=]{1,200})["']?[ \t]*[:=]/gm
/** In a catalog that is a list, the ids are values, and each has a text beside it. */
const TEXT_FIELD = /\b(defaultMessage|message|translation|string)["']?\s*:/

/**
 * Gives a test for the files that list ids without using them, though no setting names them: compiled catalogs, a
 * platform's downloads, and the files of other projects. If those counted as uses, no id would ever be pruned.
 */
export function catalogCopyTest(locales: readonly string[], ids: ReadonlySet<string>) {
  const spelling = (name: string) => name.toLowerCase().replaceAll('_', '-')
  const names = new Set(locales.flatMap((name) => [spelling(name), spelling(name).split('-')[0]]))

  /** As in `de.json`, `ui.de-AT.json`, `messages_de.properties` or `de/common.json`. */
  function isNamedAfterALocale(path: string): boolean {
    const [file = '', folder = ''] = spelling(path).split('/').reverse()
    const stem = file.slice(0, file.lastIndexOf('.'))
    return [folder, stem, ...stem.split(/[.-]/).slice(-2)].some((part) => names.has(part))
  }

  function hasMoreIdsAsKeys(text: string, than: number): boolean {
    const keys = new Set<string>()
    for (const [, key = ''] of text.matchAll(KEY)) if (ids.has(key) && keys.add(key).size > than) return true
    return false
  }

  return (path: string, text: string): boolean => {
    if (text.startsWith(GENERATED_MARK) || ONLY_FOR_TRANSLATIONS.test(path) || RETIRED_FILE.test(path)) return true
    if (!MAY_BE_A_CATALOG.test(path)) return false
    if (text.includes('"__id__":')) return true
    // `user-id.ts` may have nothing to do with Indonesian, and `en/menu.json` may use ids rather than translate them.
    const listsTexts = () =>
      hasMoreIdsAsKeys(text, 0) || (TEXT_FIELD.test(text) && !/[jt]s$/.test(path)) || /\.(xml|csv)$/.test(path)
    if (isNamedAfterALocale(path) && listsTexts()) return true
    return hasMoreIdsAsKeys(text, Math.max(1, ids.size / 2))
  }
}

/** What an extractor once wrote, such as a list of descriptors for each source file. Only below `source-dir` may it be data. */
export const isExtractorOutput = (path: string, text: string): boolean =>
  path.endsWith('.json') && text.includes('"defaultMessage"')
