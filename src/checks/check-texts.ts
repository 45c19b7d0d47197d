import { outlineOf } from '../icu/outline.ts'
import { hasSyntax } from '../icu/parse.ts'
import type { Catalog } from '../model/catalog.ts'
import { stateOf } from '../plan/entry-state.ts'
import type { LiveMessage } from '../plan/message.ts'
import { memoize } from '../text/collections.ts'
import { checkTranslation, mayHaveFault } from './check-translation.ts'
import type { CheckInput, Place, RatedObservation } from './rule.ts'

/** Runs the rules that judge a text, over every source text and every translation, or those that are among `only`. */
export function checkTexts(input: CheckInput, only?: ReadonlySet<string>): RatedObservation[] {
  const { project, merged, catalogs, langDir } = input
  const found: RatedObservation[] = []
  const { syntax } = project
  const outlineOfSource = memoize((text: string) => outlineOf(text, syntax))
  const sourceLocale = merged.locales.find(({ isSource }) => isSource)

  const isTranslation = (catalog: Catalog) => merged.locales.some((one) => one.catalog === catalog && !one.isSource)
  const sourceCatalogs = catalogs.filter((catalog) => !isTranslation(catalog))
  // A separate source catalog that people write comes before the source locale, which copies it.
  if (project['messages-from'] === 'catalog') sourceCatalogs.reverse()

  function placeOfSource({ id, code, library, text }: LiveMessage): Place {
    if (code?.defaultMessage) return { code }
    if (library) return { file: library.file.path, line: library.file.lineOf(id) ?? 1 }
    // A translation's file may have a copy of the text, but that is not where it is written.
    const catalog = sourceCatalogs.find(({ texts }) => texts.get(id) === text)
    return catalog ? { catalog, key: id } : code ? { code } : { file: langDir, line: 1 }
  }

  const withSyntax = new Set<string>()
  for (const message of merged.messages.values()) {
    const { id, text } = message
    if (text === undefined || !hasSyntax(text, syntax)) continue
    withSyntax.add(id)
    if (only && !only.has(text)) continue
    const problems = checkTranslation({ project, id, locale: project['source-locale'], source: undefined, text })
    for (const problem of problems) {
      // Which counts occur is for the author of a source text to know.
      if (problem.rule === 'plural-category') continue
      const isInCode = message.code?.defaultMessage || message.library?.text
      const locale = isInCode ? undefined : sourceLocale?.name
      const marked = problem.marked && { ...problem.marked, in: 'source' as const }
      const evidence = { source: text, translation: undefined, marked }
      found.push({ ...problem, ...evidence, id, locale, place: placeOfSource(message), subject: text })
    }
  }

  for (const { withoutFills, name: locale, catalog, stale } of merged.locales) {
    for (const [id, text] of withoutFills) {
      if (only && !only.has(text)) continue
      // Most texts are plain, like their source texts, and nothing can be wrong with those.
      if (!withSyntax.has(id) && !mayHaveFault(text, syntax)) continue
      const message = merged.messages.get(id)
      if (!message && !merged.kept.has(id)) continue
      // A copy has the faults of the source text, which are reported there.
      if (stateOf(text, id, message?.text) !== 'translated') continue
      const translation = { project, id, locale, source: message?.text, text, passed: input.passedValues?.get(id) }
      for (const problem of checkTranslation(translation, outlineOfSource)) {
        // A stale translation is known not to fit the source text.
        if (problem.level === 'warning' && problem.rule === 'missing-value' && stale.has(id)) continue
        const subject = `${text}\0${problem.message}`
        found.push({ ...problem, id, locale, place: { catalog, key: id }, subject })
      }
    }
  }
  return found
}
