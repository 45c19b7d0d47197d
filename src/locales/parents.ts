import { toBcp47 } from './names.ts'

/** `pt` for `pt-BR`, the nearest first. Not `zh` for `zh-TW`, which is written in another script. */
export function parentsOf<T extends { name: string }>(locale: T, all: readonly T[]): T[] {
  const tagOf = ({ name }: T) => toBcp47(name)
  const tag = tagOf(locale)
  return all
    .filter((other) => tag.startsWith(`${tagOf(other)}-`) && scriptOf(tag) === scriptOf(tagOf(other)))
    .sort((left, right) => tagOf(right).length - tagOf(left).length)
}

export function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script
  } catch {
    return undefined
  }
}
