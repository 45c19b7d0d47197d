import { type Catalog, keyLines } from '../catalog/catalog.ts'
import { lineOf } from '../extract/locate.ts'
import { spansLines } from '../json/layout.ts'
import { memoize } from '../text/collections.ts'
import { byCodeUnit } from '../text/order.ts'
import type { Finding } from './finding.ts'
import type { Place } from './rule.ts'
import { RULE_NAMES } from './rule-names.ts'
import type { RatedObservation } from './run-checks.ts'

/** Gives observations their lines. `textOf` is a catalog as the user will find it, before or after a write. */
export function findingLocator(textOf: (catalog: Catalog) => string): (observation: RatedObservation) => Finding {
  const linesIn = memoize((catalog: Catalog) => {
    const text = textOf(catalog)
    return spansLines(text.trimEnd()) ? keyLines(text) : () => 1
  })
  function locate(place: Place): { file: string; line: number } {
    if ('code' in place) return { file: place.code.file.path, line: lineOf(place.code) }
    if ('file' in place) return { file: place.file, line: place.line }
    return { file: place.catalog.path, line: (place.key === undefined ? 1 : linesIn(place.catalog)(place.key)) ?? 1 }
  }
  return ({ rule, level, message, fix, place, id, locale }) => ({
    rule,
    level,
    message,
    fix,
    ...locate(place),
    id,
    locale,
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
