import { breaksApp } from '../checks/check-translation.ts'
import { outlineOf } from '../icu/outline.ts'
import { readableSource } from '../icu/source-version.ts'
import { quoteLiteral, type Syntax } from '../icu/syntax.ts'
import { parentsOf } from '../locales/parents.ts'
import { isBlank, isFill } from '../plan/entry-state.ts'
import type { Merged } from '../plan/merge.ts'
import type { MergedLocale } from '../plan/merge-locale.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit, memoize } from '../text/collections.ts'

/** Id to a text that parses. It is empty only if the source text is. */
export type RuntimeTexts = Map<string, string>

/** What the app shows in each locale: its entry if that works, else a parent locale's, else the source text. */
export function runtimeTexts(merged: Merged, project: Project): Map<string, RuntimeTexts> {
  const { syntax } = project
  const outlineOfSource = memoize((text: string) => outlineOf(text, syntax))
  const sourceLocale = merged.locales.find(({ isSource }) => isSource)
  const sources = new Map<string, string | undefined>([...merged.messages].map(([id, { text }]) => [id, text]))
  for (const id of merged.kept.keys()) {
    sources.set(id, readableSource(merged.previous.get(id)?.[0]?.source))
  }
  // A platform may hold ids that only it knows; `formatjs compile` would pass them on, and so do we.
  const idsOf = (locale: MergedLocale | undefined) => [...new Set([...sources.keys(), ...(locale?.texts.keys() ?? [])])]

  function usableEntry(locale: MergedLocale, id: string): string | undefined {
    const text = locale.texts.get(id)
    const source = sources.get(id)
    if (isBlank(text, id, source) || isFill(text, id, source, locale)) return undefined
    return breaksApp({ project, id, locale: locale.name, source, text }, outlineOfSource) ? undefined : text
  }

  const lastResort = memoize((id: string) => {
    const text = (sourceLocale && usableEntry(sourceLocale, id)) ?? sources.get(id) ?? id
    return outlineOfSource(text).error ? asPlainText(text, syntax) : text
  })

  function compile(locale: MergedLocale | undefined): RuntimeTexts {
    const chain = locale ? [locale, ...parentsOf(locale, merged.locales)] : []
    const texts: RuntimeTexts = new Map()
    for (const id of idsOf(locale).sort(byCodeUnit)) {
      let text: string | undefined
      for (const link of chain) text ??= usableEntry(link, id)
      if (text !== undefined || sources.has(id)) texts.set(id, text ?? lastResort(id))
    }
    return texts
  }

  const catalogs = new Map(merged.locales.map((locale) => [locale.name, compile(locale)]))
  // With generated ids, a build often strips the default messages: the source language needs a catalog too.
  return sourceLocale ? catalogs : catalogs.set(project['source-locale'], compile(undefined))
}

/** A message that shows `text` exactly as it is written. */
function asPlainText(text: string, syntax: Syntax): string {
  if (syntax === 'legacy') return quoteLiteral(text, syntax)
  return `${text.replaceAll("'", "''").replace(/[{<]/, "'$&")}'`
}
