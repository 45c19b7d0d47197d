import { type CatalogFile, firstFileOf } from '../model/catalog.ts'
import type { Finding } from '../model/finding.ts'
import { RULE_NAMES } from '../model/rule-names.ts'
import { byCodeUnit, memoize } from '../text/collections.ts'
import type { Place, RatedObservation } from './rule.ts'

/** Gives observations their lines. `asFound` is a file as the user will find it, before or after a write. */
export function findingLocator(
  asFound: (file: CatalogFile) => CatalogFile,
): (observation: RatedObservation) => Finding {
  const versionOf = memoize(asFound)
  function locate(place: Place): { file: string; line: number } {
    if ('code' in place) return { file: place.code.file, line: place.code.line() }
    if ('file' in place) return { file: place.file, line: place.line }
    if (place.key === undefined) return { file: firstFileOf(place.catalog).path, line: 1 }
    const { catalog, key } = place
    // The write may move the entry to another file.
    const files = [catalog.fileOf(key), ...catalog.homesOf(key)]
    const file = files.find((one) => versionOf(one).texts.has(key)) ?? catalog.fileOf(key)
    return { file: file.path, line: versionOf(file).lineOf(key) ?? 1 }
  }
  return ({ rule, level, message, fix, place, id, ids, locale, source, translation, marked, shown, command }) => ({
    rule,
    level,
    message,
    fix,
    ...locate(place),
    id,
    ids,
    locale,
    source,
    translation,
    marked,
    shown,
    command,
  })
}

export function byImportance(left: Finding, right: Finding): number {
  return (
    byCodeUnit(left.level, right.level) ||
    RULE_NAMES.indexOf(left.rule) - RULE_NAMES.indexOf(right.rule) ||
    byCodeUnit(left.file, right.file) ||
    left.line - right.line
  )
}
