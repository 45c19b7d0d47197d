import { UserError } from '../../../model/errors.ts'
import type { SyncedLocale } from '../../../sync/result.ts'
import { memoize } from '../../../text/collections.ts'
import { isRecord } from '../../../text/json.ts'
import { usableSecret } from '../../http/secret.ts'
import { connect, OUT_OF_QUOTA, type Refusal, usualFix } from '../service.ts'
import { type Batch, SpoiledReply, type Translator, type TranslatorSetup } from '../translator.ts'
import { systemPrompt, userPrompt } from './prompt.ts'
import { REPLY_SCHEMA, readContent } from './read-content.ts'
import { relatedFinder } from './related.ts'

const KEY_FIX = 'Set OPENAI_API_KEY to a valid key. In a workflow, pass the secret under env.'
const RESPONSE_FORMAT = {
  type: 'json_schema',
  json_schema: { name: 'translations', strict: true, schema: REPLY_SCHEMA },
}

/** The server may not know `response_format`, which servers say in many ways. The prompt describes the same shape. */
class FormatRefused extends UserError {}

/** Any server with OpenAI's chat completions. */
export function openAiTranslator(setup: TranslatorSetup): Translator {
  const { group, environment } = setup
  const { project } = group
  const model = project['translator-model']
  if (!model) {
    throw new UserError('translator-model is not set.', 'Set it to the name of a model that your server offers.')
  }
  // A server of one's own may need no key.
  const needsKey = environment.OPENAI_API_KEY?.trim() || !project['translator-url']
  const key = needsKey ? usableSecret(environment.OPENAI_API_KEY, 'key for openai', KEY_FIX) : undefined
  const post = connect(setup, { version: '/v1', path: '/chat/completions', scheme: 'Bearer', key, explain })
  const relatedIn = memoize((locale: SyncedLocale) => relatedFinder(group, locale))
  let sendsFormat = true

  async function complete({ locale, gaps }: Batch) {
    const messages = [
      { role: 'system', content: systemPrompt(project, locale.name) },
      { role: 'user', content: userPrompt(project, locale.name, gaps, relatedIn(locale)(gaps)) },
    ]
    // Nothing optional is sent, since some model or server refuses each such field.
    if (sendsFormat) {
      try {
        return await post(locale.name, { model, messages, response_format: RESPONSE_FORMAT })
      } catch (error) {
        if (!(error instanceof FormatRefused)) throw error
        sendsFormat = false
      }
    }
    return post(locale.name, { model, messages })
  }

  return {
    // With the prompt and the reply, this fits the 4,096 tokens that a local model often has.
    batchSize: { entries: 20, characters: 1500 },
    async translate(batch) {
      const { content, finishReason } = firstChoice(await complete(batch))
      const texts = readContent(content, batch.gaps, batch.locale.name)
      for (const [id, text] of texts) batch.answer(id, text)
      if (finishReason === 'length') throw new SpoiledReply("The model's reply was cut off.")
      if (finishReason === 'content_filter') throw new SpoiledReply("The service's content filter held the reply back.")
      if (texts.size === 0) throw new SpoiledReply("The model's reply has none of the translations asked for.")
    },
  }
}

function firstChoice(document: Record<string, unknown> | undefined) {
  const choice: unknown = Array.isArray(document?.choices) ? document.choices[0] : undefined
  if (!isRecord(choice) || !isRecord(choice.message)) throw new SpoiledReply('The reply is no chat completion.')
  return { content: asText(choice.message.content), finishReason: choice.finish_reason }
}

/** The content is null beside a refusal. Some servers give a list of parts, of which only the text is the answer. */
function asText(content: unknown): string {
  if (typeof content === 'string') return content
  const parts = Array.isArray(content) ? content.filter(isRecord) : []
  return parts.map(({ type, text }) => (type === 'text' && typeof text === 'string' ? text : '')).join('')
}

function explain({ status, cause }: Refusal): UserError {
  if (status === 401 || status === 403) return new UserError(cause, KEY_FIX)
  if (status === 404) return new UserError(cause, 'Check translator-model and translator-url.')
  if (status === 402 || OUT_OF_QUOTA.test(cause)) {
    return new UserError(cause, 'Add credit to the account or raise its limit, then run it again for the rest.')
  }
  const isBadRequest = status === 400 || status === 422
  const isAboutMessages = /context.(length|size|window)|content_filter/.test(cause)
  if (status === 413 || (isBadRequest && isAboutMessages)) return new SpoiledReply(cause)
  if (isBadRequest || /response_format|json_schema/.test(cause)) return new FormatRefused(cause, usualFix(status))
  return new UserError(cause, usualFix(status))
}
