import { sameLanguageTag, toBcp47 } from '../../locales/names.ts'
import type { Project } from '../../settings/project.ts'

/** How each term of the glossary is written in one locale. A term with no translation for it is left out. */
export function termsFor(project: Project, locale: string): Map<string, string> {
  const terms = new Map<string, string>()
  const [language = ''] = toBcp47(locale).split('-')
  for (const [term, translations] of project.glossary ?? []) {
    const inLocale = (wanted: string) => [...(translations ?? [])].find(([name]) => sameLanguageTag(name, wanted))?.[1]
    const written = translations ? (inLocale(locale) ?? inLocale(language)) : term
    if (written !== undefined) terms.set(term, written)
  }
  return terms
}
