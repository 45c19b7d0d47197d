import { parseCatalog } from '../catalog/catalog.ts'
import type { Finding } from '../checks/finding.ts'
import { UserError } from '../errors.ts'
import type { Translations } from '../sync/request.ts'
import { count, listOf } from '../text/words.ts'
import { downloadLanguage, readLanguages } from './api.ts'
import { expectedCodes, matchLanguages } from './match-languages.ts'
import { TRY_LATER } from './refusals.ts'
import type { RemoteResource } from './remote-resource.ts'
import { siftDownload, type UnmergedTexts } from './sift-download.ts'
import type { Target } from './target.ts'

const DOWNLOADS_AT_ONCE = 4

export interface Pulled {
  translations: Translations
  findings: Finding[]
  notes: string[]
}

/** Writes nothing, and fails as a whole if one download does. */
export async function pullCatalog(target: Target, remote: RemoteResource, unmerged?: UnmergedTexts): Promise<Pulled> {
  const { catalog, resource, connection } = target
  const available = (await readLanguages(connection, resource)) ?? expectedCodes(catalog)
  const { codes, unusedCodes, unservedLocales } = matchLanguages(catalog, available)
  connection.log(`Downloading ${count(codes.size, 'language')} from ${resource}`)
  const downloads = await downloadAll(target, [...codes.values()])

  const translations = new Map<string, Map<string, string>>()
  const findings: Finding[] = []
  for (const [locale, code] of codes) {
    const sifted = siftDownload(catalog, remote, locale, downloads.get(code) ?? new Map(), unmerged?.get(locale.path))
    if (sifted.taken.size > 0) translations.set(locale.name, sifted.taken)
    findings.push(...sifted.findings)
  }

  const taken = [...translations.values()].reduce((sum, texts) => sum + texts.size, 0)
  const news = taken
    ? `${count(taken, 'new or changed translation')} in ${listOf([...translations.keys()])}`
    : 'nothing new'
  const notes = [`Downloaded ${count(codes.size, 'language')} from ${resource}: ${news}.`]
  if (unusedCodes.length > 0) {
    notes.push(
      `Not pulled, having no locale here: ${listOf(unusedCodes, 20)}. To pull one, ${catalog.project.locales ? 'add it to locales' : 'create its file, empty'}, or set transifex-languages.`,
    )
  }
  if (unservedLocales.length > 0) {
    notes.push(
      `Transifex has no language for ${listOf(unservedLocales)}. If it has another code there, set transifex-languages.`,
    )
  }
  return { translations, findings, notes }
}

async function downloadAll({ catalog, resource, connection }: Target, codes: string[]) {
  const downloads = new Map<string, Map<string, string>>()
  const mode = catalog.project['transifex-mode']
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

function readDownload(bytes: Buffer, name: string): Map<string, string> {
  try {
    return parseCatalog(bytes, name).texts
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    throw new UserError(
      `The download of ${name} is no catalog (line ${error.where.line ?? 1}: ${error.message.replace(/\.$/, '')}).`,
      `Look in Transifex's editor for a translation with an unescaped quote or backslash. ${TRY_LATER}`,
    )
  }
}
