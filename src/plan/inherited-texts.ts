import { stateOf } from './entry-state.ts'
import type { MergedLocale } from './merge-locale.ts'
import type { LiveMessage } from './message.ts'

const inheritedBy = ({ catalog }: MergedLocale) => catalog.files[0].inherited

/**
 * A module that spreads another locale's file was read with what that file had before this run. Here it gets what the
 * file will have, and loses the fills that would hide those texts.
 */
export function withInheritedTexts(
  locales: MergedLocale[],
  messages: ReadonlyMap<string, LiveMessage>,
): MergedLocale[] {
  const heirs = locales.filter(inheritedBy)
  if (heirs.length === 0) return locales
  const byName = new Map(locales.map((locale) => [locale.name, locale]))
  // A locale inherits from more files than any that it inherits from.
  const depthOf = (locale: MergedLocale) => inheritedBy(locale)?.realPaths.length ?? 0
  for (const heir of heirs.sort((left, right) => depthOf(left) - depthOf(right))) {
    const others = [...byName.values()].filter(({ name }) => name !== heir.name)
    byName.set(heir.name, inherit(heir, others, messages))
  }
  return [...byName.values()]
}

function inherit(
  heir: MergedLocale,
  others: readonly MergedLocale[],
  messages: ReadonlyMap<string, LiveMessage>,
): MergedLocale {
  const [main, ...parts] = heir.catalog.files
  const owners = (main.inherited?.realPaths ?? []).flatMap((realPath) => {
    const locale = others.find(({ catalog }) => catalog.files.some((file) => file.realPath === realPath))
    return locale ? { realPath, locale } : []
  })
  const texts = new Map(heir.texts)
  const withoutFills = new Map(heir.withoutFills)
  const edits = new Map(heir.edits)
  const stale = new Map(heir.stale)

  for (const { id, text: source } of messages.values()) {
    if (main.inherited?.isOverridden(id) || parts.some((part) => part.texts.has(id))) continue
    const parent = owners.findLast(
      ({ realPath, locale }) => locale.texts.has(id) && locale.catalog.fileOf(id).realPath === realPath,
    )?.locale
    const text = parent?.texts.get(id)
    const own = edits.get(id) ?? undefined
    if (text === undefined || (own !== text && stateOf(own, id, source) === 'translated')) continue
    edits.delete(id)
    texts.set(id, text)
    withoutFills.set(id, text)
    if (text === heir.before.get(id) && !parent?.isSource) continue
    const writtenFor = parent?.stale.get(id)
    if (writtenFor === undefined) stale.delete(id)
    else stale.set(id, writtenFor)
  }
  return { ...heir, texts, withoutFills, edits, stale }
}
