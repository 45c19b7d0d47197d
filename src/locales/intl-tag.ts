import { toBcp47 } from './names.ts'

/**
 * A tag that `Intl` takes, for any name of a locale. What it would throw on moves into a private-use part, so that two
 * names still give two tags: `zh-CHS` gives `zh-x-chs`.
 */
export function intlTag(name: string): string {
  const tag = toBcp47(name).replace(/^zh-(?=(yue|cmn|hak|nan|wuu)\b)/, '')
  if (isWellFormed(tag)) return tag
  const subtags = tag.match(/[a-z\d]+/gi) ?? []
  let known = subtags.length
  while (known > 0 && !isWellFormed(subtags.slice(0, known).join('-'))) known--
  const rest = subtags.slice(known).flatMap((subtag) => subtag.toLowerCase().match(/.{1,8}/g) ?? [])
  const start = known > 0 ? subtags.slice(0, known) : ['und']
  const mark = rest.length > 0 && !start.includes('x') ? ['x'] : []
  return [...start, ...mark, ...rest].join('-')
}

function isWellFormed(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0
  } catch {
    return false
  }
}
