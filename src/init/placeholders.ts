import type { LocaleSet } from './locale-sets.ts'
import { sourceMember } from './match-sets.ts'

/** How other libraries write a value: i18next and Handlebars, Rails and Polyglot, printf and Python, and browser extensions. */
const OTHER_PLACEHOLDER = /^[^{]*\{\{[^{}]*\}\}|%\{\w+\}|%(\(\w+\)|\d\$)?[sd]\b|\$\w+\$/
const ICU_PLACEHOLDER = /(?<![{%$])\{\s*\w+\s*[,}]/

export interface Placeholders {
  /** How many texts have a value in ICU's syntax. */
  icu: number
  /** How many have one in another library's, and the first such value. */
  other: number
  example: string | undefined
}

/** Tells ICU messages from the texts of other libraries, which an ICU parser would only reject or misread. */
export function placeholdersOf(set: LocaleSet): Placeholders {
  const found: Placeholders = { icu: 0, other: 0, example: undefined }
  for (const text of sourceMember(set)?.catalog.texts.values() ?? []) {
    const other = OTHER_PLACEHOLDER.exec(text)?.[0]
    if (other !== undefined) {
      found.other++
      found.example ??= other.replace(/^[^{]*(?=\{\{)/, '')
    } else if (ICU_PLACEHOLDER.test(text)) found.icu++
  }
  return found
}

/** A few texts may mention `%s` or `{{name}}` in a project of ICU messages too. */
export function hasOtherSyntax(set: LocaleSet): boolean {
  const { icu, other } = placeholdersOf(set)
  const texts = sourceMember(set)?.catalog.texts.size ?? 0
  return other > icu && other > texts / 100
}
