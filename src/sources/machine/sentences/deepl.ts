import { toBcp47 } from '../../../locales/names.ts'
import { scriptOf } from '../../../locales/parents.ts'
import { UserError } from '../../../model/errors.ts'
import { isRecord } from '../../../text/json.ts'
import { usableSecret } from '../../http/secret.ts'
import { connect, type Refusal, usualFix } from '../service.ts'
import { type Batch, SpoiledReply, type Translator, type TranslatorSetup, UnsupportedLocale } from '../translator.ts'
import { translateBySentence } from './by-sentence.ts'

const KEY_FIX = 'Set DEEPL_AUTH_KEY to a valid key. In a workflow, pass the secret under env.'

export function deepLTranslator(setup: TranslatorSetup): Translator {
  const { project } = setup.group
  const key = usableSecret(setup.environment.DEEPL_AUTH_KEY, 'key for deepl', KEY_FIX)
  const post = connect(setup, { path: '/v2/translate', scheme: 'DeepL-Auth-Key', key, explain })

  async function translateXml({ locale, gaps }: Batch, sentences: string[]): Promise<string[]> {
    // DeepL follows no instructions, but it reads a context, which is not billed.
    const problems = gaps.flatMap(({ refused }) => refused?.problems ?? []).map(({ message }) => message)
    const context = [project['translator-instructions'] ?? '', ...new Set(problems)].join('\n').trim()
    const document = await post(locale.name, {
      text: sentences,
      source_lang: deepLCode(project['source-locale']).split('-')[0],
      target_lang: deepLCode(locale.name),
      tag_handling: 'xml',
      // The default differs between accounts.
      tag_handling_version: 'v2',
      context: context || undefined,
    })
    const items: unknown[] = Array.isArray(document?.translations) ? document.translations : []
    return items.flatMap((item) =>
      isRecord(item) && typeof item.text === 'string' && item.text.trim() ? item.text : [],
    )
  }

  return {
    batchSize: { entries: 40, characters: 10_000 },
    translate: (batch) => translateBySentence(batch, project, (sentences) => translateXml(batch, sentences)),
  }
}

/** DeepL knows variants of a few languages, and refuses a region for any other. */
export function deepLCode(locale: string): string {
  const tag = toBcp47(locale)
  const [language = '', ...subtags] = tag.toUpperCase().split('-')
  const region = subtags.find((subtag) => /^([A-Z]{2}|\d{3})$/.test(subtag))
  switch (language) {
    case 'EN':
      return region === undefined || region === 'US' ? 'EN-US' : 'EN-GB'
    case 'PT':
      return region === 'BR' ? 'PT-BR' : 'PT-PT'
    case 'ES':
      return region === undefined || region === 'ES' ? 'ES' : 'ES-419'
    case 'ZH':
      return scriptOf(tag) === 'Hant' ? 'ZH-HANT' : 'ZH-HANS'
    case 'NO':
      return 'NB'
    default:
      return language
  }
}

function explain({ status, cause }: Refusal): UserError {
  if (status === 401 || status === 403) return new UserError(cause, KEY_FIX)
  if (status === 456) {
    return new UserError(cause, 'The quota of characters is used up. Raise it or wait, then run it again for the rest.')
  }
  if (status === 400 && /target_lang/.test(cause)) return new UnsupportedLocale(cause, 'Use another translator for it.')
  if (status === 413 || (status === 400 && /\b(xml|tag handling)\b/i.test(cause))) return new SpoiledReply(cause)
  return new UserError(cause, usualFix(status))
}
