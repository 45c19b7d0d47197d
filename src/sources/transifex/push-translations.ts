import { checkTranslation } from '../../checks/check-translation.ts'
import { UserError } from '../../model/errors.ts'
import { stateOf } from '../../plan/entry-state.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'
import { count, listOf, quote } from '../../text/words.ts'
import { readLanguages, readStrings } from './api.ts'
import { matchLanguages } from './match-languages.ts'
import type { PushPlan } from './plan-push.ts'
import { leadingPlural } from './plural-branches.ts'
import { Unavailable } from './refusals.ts'
import type { Target } from './target.ts'
import { type NewTranslation, readTranslations, setTranslations } from './translations-api.ts'

/**
 * Gives Transifex the repository's translations of the strings that it has none for, and says what it did. They are
 * sent by string, since an uploaded file would replace what translators have written there.
 */
export async function pushTranslations(target: Target, plan: PushPlan, dryRun: boolean): Promise<string[]> {
  const { group, resource, connection } = target
  const strings = await readStrings(connection, resource)
  const languages = await readLanguages(connection, resource)
  const { codes } = matchLanguages(group, languages?.keys())
  const shares: string[] = []
  const unfit = new Set<string>()

  for (const [locale, code] of codes) {
    const places = await readTranslations(connection, { resource, code }).catch(explainUnlisted)
    const changes: NewTranslation[] = []
    for (const { id, source, text } of soundTranslations(group, locale, plan)) {
      // In a dry run, a new string has no place yet.
      const place = places.get(strings.get(id)?.handle ?? '')
      if (place ? place.isFilled : !dryRun) continue
      const branches = asTransifexHolds(text, source, languages?.get(code) ?? [])
      if (branches) changes.push({ handle: place?.handle ?? '', branches })
      else unfit.add(id)
    }
    if (!dryRun) await setTranslations(connection, { resource, code }, changes)
    if (changes.length > 0) shares.push(`${count(changes.length, 'translation')} into ${code}`)
  }

  const verb = dryRun ? 'Would upload' : 'Uploaded'
  const notes = [shares.length > 0 ? `${verb} ${listOf(shares, 20)}.` : 'Transifex lacks none of the translations.']
  if (unfit.size === 0) return notes
  const ids = [...unfit].map((id) => quote(id))
  return [...notes, `Not uploaded, as the translation does not fit Transifex's form of the plural: ${listOf(ids)}.`]
}

/** The resource has just been read, so the usual advice on a 403 or 404 would mislead. */
function explainUnlisted(error: unknown): never {
  if (!(error instanceof Unavailable)) throw error
  throw new UserError(
    `${error.message} Without that list, an upload could overwrite a translation there.`,
    'Use a token that may read and write this language, or turn transifex-push-translations off.',
  )
}

/** In Transifex a stale, broken or machine-made text would pass for a translator's finished work. */
function soundTranslations({ project }: SyncedGroup, locale: SyncedLocale, plan: PushPlan) {
  // Without an extracted file, the push alone shows that a source text has changed.
  const reworded = new Set(plan.changed)
  return [...plan.strings].flatMap(([id, { text: source }]) => {
    const text = locale.texts.get(id) ?? ''
    if (stateOf(text, id, source) !== 'translated') return []
    if (reworded.has(id) || locale.stale.has(id) || locale.machine.has(id)) return []
    const problems = checkTranslation({ project, id, locale: locale.name, source, text })
    return problems.some(({ level }) => level === 'error') ? [] : [{ id, source, text }]
  })
}

/** A text for each plural category of the language, or just for `other`. Undefined if it cannot be put that way. */
function asTransifexHolds(text: string, source: string, categories: readonly string[]) {
  const original = leadingPlural(source)
  if (!original) return new Map([['other', text]])
  const plural = leadingPlural(text)
  const other = plural?.branches.get('other')
  if (!plural || other === undefined) return undefined
  const hasSameFrame =
    plural.head.replace(/\s/g, '') === original.head.replace(/\s/g, '') && plural.tail === original.tail
  if (!hasSameFrame || [...plural.branches.keys()].some((category) => !categories.includes(category))) return undefined
  // ICU shows `other` for a category that has no branch.
  return new Map(categories.map((category) => [category, plural.branches.get(category) ?? other]))
}
