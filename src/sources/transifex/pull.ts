import { jsonFormat } from '../../formats/json/json-format.ts'
import { UserError } from '../../model/errors.ts'
import type { IncomingTranslations } from '../../model/incoming.ts'
import type { Texts } from '../../model/message.ts'
import { count, listOf, quote } from '../../text/words.ts'
import { fewAtATime } from '../few-at-a-time.ts'
import type { Offer } from '../source.ts'
import { downloadLanguage, readLanguages } from './api.ts'
import { type Download, type OnBranch, offerFor, type TransifexOffer } from './candidates.ts'
import type { Connection } from './connection.ts'
import { type LanguageMatches, matchLanguages } from './match-languages.ts'
import { TRY_LATER, Unavailable } from './refusals.ts'
import type { RemoteResource, RemoteString } from './remote-resource.ts'
import type { Target } from './target.ts'
import { readTranslations } from './translations-api.ts'

/** Writes nothing, and fails as a whole if one download does. */
export async function pullGroup(target: Target, remote: RemoteResource, onBranch: OnBranch): Promise<Offer> {
  const { group, resource, connection } = target
  const languages = await readLanguages(connection, resource)
  const matches = matchLanguages(group, languages?.keys())
  const { codes } = matches
  connection.log(`Downloading ${count(codes.size, 'language')} from ${resource}`)
  const downloads = await downloadAll(target, remote, codes)

  const locales = [...codes].flatMap(([locale, code]) => {
    const download = downloads.get(code)
    return download ? offerFor(group, remote, locale, download, onBranch) : []
  })
  return { group, locales, describe: (taken) => [...describePull(target, matches, taken), ...describeHalves(locales)] }
}

function describeHalves(offers: readonly TransifexOffer[]): string[] {
  const ids = [...new Set(offers.flatMap(({ halfTranslated }) => halfTranslated))].map((id) => quote(id))
  if (ids.length === 0) return []
  return [
    `Not taken from Transifex, which leaves the text after a leading plural untranslated: ${listOf(ids)}. Move that text into the branches.`,
  ]
}

function describePull(
  { group, resource }: Target,
  matches: LanguageMatches,
  translations: IncomingTranslations,
): string[] {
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

async function downloadAll(target: Target, remote: RemoteResource, codes: LanguageMatches['codes']) {
  const { group, resource, connection } = target
  const downloads = new Map<string, Download>()
  const mode = group.project['transifex-mode']
  const stop = new AbortController()
  try {
    await fewAtATime([...codes], async ([locale, code]) => {
      const language = { resource, code, cancel: stop.signal }
      const texts = readDownload(await downloadLanguage(connection, { ...language, mode }), `${code} from ${resource}`)
      const isNews = ({ id }: RemoteString) => Boolean(texts.get(id)) && texts.get(id) !== locale.texts.get(id)
      const leftBehind = await findLeftBehind(connection, language, [...remote.strings.values()].filter(isNews))
      downloads.set(code, { texts, leftBehind })
    })
    return downloads
  } finally {
    stop.abort()
  }
}

/** Transifex keeps the translations of a reworded string as if they were current. Only their dates tell. */
async function findLeftBehind(
  connection: Connection,
  language: Parameters<typeof readTranslations>[1],
  strings: readonly RemoteString[],
): Promise<Set<string>> {
  if (strings.every(({ rewordedAt }) => rewordedAt === undefined)) return new Set()
  try {
    const translations = await readTranslations(connection, language)
    const leftBehind = strings.filter(({ handle, rewordedAt }) => {
      const touchedAt = translations.get(handle)?.touchedAt
      return touchedAt !== undefined && rewordedAt !== undefined && touchedAt < rewordedAt
    })
    return new Set(leftBehind.map(({ id }) => id))
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error
    connection.log(`${error.message} The translations of reworded strings are taken as current.`)
    return new Set()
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
