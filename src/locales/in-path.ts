import { escapeRegExp } from '../text/wildcard.ts'
import { isLanguageTag } from './names.ts'

/** Whether a path has a locale's name as a word of its own. `de-AT.ts` has the name `de-AT`, and not `de`. */
export function namesLocale(path: string, locale: string): boolean {
  const name = locale.split(/[-_]/).map(escapeRegExp).join('[-_]')
  const found = path.matchAll(new RegExp(`(?<![a-z\\d])${name}(?![a-z\\d])([-_@][a-z\\d]+)?`, 'gi'))
  return [...found].some(([longer, subtag]) => !subtag || !isLanguageTag(longer))
}
