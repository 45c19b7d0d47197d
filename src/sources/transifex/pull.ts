import { jsonFormat } from '../../formats/json/json-format.ts'
import { UserError } from '../../model/errors.ts'
import type { Texts, Translations } from '../../model/message.ts'
import { count, listOf } from '../../text/words.ts'
import type { Offer, ProposedTexts } from '../source.ts'
import { downloadLanguage, readLanguages } from './api.ts'
import { offerFor } from './candidates.ts'
import type { LanguageMatches } from './match-languages.ts'
import { expectedCodes, matchLanguages } from './match-languages.ts'
import { TRY_LATER } from './refusals.ts'
import type { RemoteResource } from './remote-resource.ts'
import type { Target } from './target.ts'

const DOWNLOADS_AT_ONCE = 4

/** Writes nothing, and fails as a whole if one download does. */
export async function pullGroup(target: Target, remote: RemoteResource, proposed?: ProposedTexts): Promise<Offer> {
  const { group, resource, connection } = target
  const available = (await readLanguages(connection, resource)) ?? expectedCodes(group)
  const matches = matchLanguages(group, available)
  const { codes } = matches
  connection.log(`Downloading ${count(codes.size, 'language')} from ${resource}`)
  const downloads = await downloadAll(target, [...codes.values()])

  const locales = [...codes].map(([locale, code]) =>
    offerFor(group, remote, locale, downloads.get(code) ?? new Map(), proposed),
  )
  return { group, locales, describe: (taken) => describePull(target, matches, taken) }
}

function describePull({ group, resource }: Target, matches: LanguageMatches, translations: Translations): string[] {
  const { codes, unusedCodes, unservedLocales } = matches
  const taken = [...translations.values()].reduce((sum, texts) => sum + texts.size, 0)
  const news = taken
    ? `${count(taken, 'new or changed translation')} in ${listOf([...translations.keys()])}`
    : 'nothing new'
  const notes = [`Downloaded ${count(codes.size, 'language')} from ${resource}: ${news}.`]
  if (unusedCodes.length > 0) {
    notes.push(
      `Not pulled, having no locale here: ${listOf(unusedCodes, 20)}. To pull one, ${group.project.locales ? 'add it to locales' : 'create its file, empty'}, or set transifex-languages.`,
    )
  }
  if (unservedLocales.length > 0) {
    notes.push(
      `Transifex has no language for ${listOf(unservedLocales)}. If it has another code there, set transifex-languages.`,
    )
  }
  return notes
}

async function downloadAll({ group, resource, connection }: Target, codes: string[]) {
  const downloads = new Map<string, Texts>()
  const mode = group.project['transifex-mode']
  const queue = codes.values()
  const stop = new AbortController()
  async function work(): Promise<void> {
    for (const code of queue) {
      const bytes = await downloadLanguage(connection, { resource, code, mode, cancel: stop.signal })
      downloads.set(code, readDownload(bytes, `${code} from ${resource}`))
    }
  }
  try {
    await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work))
    return downloads
  } finally {
    stop.abort()
  }
}

function readDownload(bytes: Buffer, name: string): Texts {
  try {
    return jsonFormat.parse({ path: name, realPath: name, bytes }, {}).texts
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    throw new UserError(
      `The download of ${name} is no catalog (line ${error.where.line ?? 1}: ${error.message.replace(/\.$/, '')}).`,
      `Look in Transifex's editor for a translation with an unescaped quote or backslash. ${TRY_LATER}`,
    )
  }
}
