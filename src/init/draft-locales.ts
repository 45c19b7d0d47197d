import { posix } from 'node:path'
import type { Node } from '@babel/types'
import { isLanguageTag, languageOf, toBcp47 } from '../locales/names.ts'
import { keyOf, specifierName } from '../script/nodes.ts'
import type { SyncResult } from '../sync/result.ts'
import { byCodeUnit } from '../text/collections.ts'
import { count, listOf } from '../text/words.ts'
import type { Choices } from './choices.ts'
import { isAside, type Repository } from './repository.ts'
import { scriptOrNone } from './source-clues.ts'

/** A file that may say which languages the app offers. */
export interface LanguageList {
  path: string
  languages: ReadonlySet<string>
}

const LIST_NAME = /^LINGUAS$|^_?((available|supported)[-_]?)?(locales|languages|langs)\.(json|[cm]?js|(d\.)?ts)$/i

/** Up to this many errors are soon mended, which is better than a setting. */
const BEARABLE_ERRORS = 20

export function findLanguageLists(repository: Repository): LanguageList[] {
  return [...repository.files]
    .filter((path) => LIST_NAME.test(posix.basename(path)) && !isAside(path))
    .map((path) => {
      const tags = wordsIn(repository.text(path), path).map(toBcp47).filter(isLanguageTag)
      return { path, languages: new Set(tags.map(languageOf)) }
    })
}

/** Comments do not count: that is how a language is often taken off such a list. */
function wordsIn(text: string, path: string): string[] {
  if (posix.extname(path) === '') return text.replace(/#.*/g, '').split(/\s+/)
  const code = path.endsWith('.json') ? `(${text})` : text
  const names = scriptOrNone(code, path)?.nodes().flatMap(nameIn) ?? []
  // An import such as `./de.json` names a language too.
  return names.flatMap((name) => name.split(/[./]/))
}

function nameIn(node: Node): string[] {
  if (node.type === 'StringLiteral') return [node.value]
  if (node.type === 'TSEnumMember') return [specifierName(node.id)]
  const key = node.type === 'ObjectProperty' ? keyOf(node) : undefined
  return key === undefined ? [] : [key]
}

/**
 * Finds one cause of a flood of errors: locales that were given up or never launched, which no user can choose.
 * A wrong guess would let real faults pass, so a locale counts as offered if any list has its language.
 */
export function chooseDraftLocales({ findings, groups }: SyncResult, candidates: readonly LanguageList[]): Choices {
  const targets = groups.flatMap(({ locales }) => locales.filter(({ isSource }) => !isSource))
  const languages = new Set(targets.map(({ name }) => languageOfLocale(name)))
  const lists = candidates.filter((list) => {
    const shared = [...list.languages].filter((language) => languages.has(language)).length
    return shared >= Math.max(2, languages.size / 3)
  })
  if (lists.length === 0) return {}

  const isUnlisted = (locale: string) => lists.every((list) => !list.languages.has(languageOfLocale(locale)))
  const unlisted = [...new Set(targets.map(({ name }) => name))].filter(isUnlisted)
  const errors = findings.filter(({ level }) => level === 'error')
  const drafts = unlisted.filter((name) => errors.some(({ locale }) => locale === name))
  const draftErrors = errors.filter(({ locale }) => drafts.some((name) => name === locale)).length
  if (draftErrors <= Math.max(BEARABLE_ERRORS, errors.length / 2)) return {}

  const paths = listOf(
    lists.map(({ path }) => path),
    2,
  )
  const why = `they are not among the languages in ${paths}, so their ${count(draftErrors, 'error')} are warnings`
  return { 'draft-locales': { value: drafts.sort(byCodeUnit), why } }
}

const languageOfLocale = (name: string): string => languageOf(toBcp47(name))
