import { json } from 'node:stream/consumers'
import { expect, onTestFinished } from 'vitest'
import { listen } from '../listen.ts'

export const KEYS = { OPENAI_API_KEY: 'sk-secret-of-openai', DEEPL_AUTH_KEY: 'secret-of-deepl:fx' }
export const AT_ONCE = { 'retry-after': '0' }

/**
 * An engine on loopback. `faults` holds the replies to give next in place of the usual one: `{ status, headers, body }`,
 * `hang`, `reset`, undefined for the usual one, or a function of the request that gives any of these.
 */
async function startEngine({ path, authorization, read, answer }) {
  const violations = []
  const engine = { requests: [], faults: [], authorization }
  engine.origin = await listen(async (incoming, response) => {
    const body = await json(incoming)
    if (engine.knowsOnePath && incoming.url !== path) return void response.writeHead(404).end('404 page not found')
    try {
      expect([incoming.method, incoming.url, incoming.headers.authorization]).toEqual([
        'POST',
        path,
        engine.authorization,
      ])
      const request = { body, ...read(body) }
      engine.requests.push(request)
      const fault = engine.faults.shift() ?? engine.always
      const reply = (typeof fault === 'function' ? await fault(request) : fault) ?? answer(request, engine)
      if (reply === 'reset') response.socket.destroy()
      if (typeof reply === 'string') return
      response.writeHead(reply.status ?? 200, reply.headers)
      response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body ?? {}))
    } catch (error) {
      violations.push(error.message)
      response.writeHead(400).end()
    }
  })
  onTestFinished(() => expect(violations).toEqual([]))
  return engine
}

/** A chat completion with this content. A list of items is put into the shape that was asked for. */
export function completion(content, finish_reason = 'stop') {
  const text = Array.isArray(content) ? JSON.stringify({ translations: content }) : content
  return { body: { choices: [{ finish_reason, message: { role: 'assistant', content: text } }] } }
}

export const openAiError = (status, code, message = 'No.', headers = AT_ONCE) => ({
  status,
  headers,
  body: { error: { message, type: 'error', param: null, code } },
})

/** Chat completions. It puts the locale before each source text, unless `texts` has another answer for the id. */
export async function startOpenAi(texts = {}) {
  const engine = await startEngine({
    path: '/v1/chat/completions',
    authorization: `Bearer ${KEYS.OPENAI_API_KEY}`,
    read({ model, messages, response_format, ...optional }) {
      expect([model, optional]).toEqual(['small', {}])
      const [system, user] = messages
      const input = JSON.parse(user.content)
      return { system: system.content, ...input, ids: input.messages.map(({ id }) => id) }
    },
    answer: ({ locale, messages }) =>
      completion(messages.map(({ id, source }) => ({ id, text: texts[id] ?? `${locale}: ${source}` }))),
  })
  const sent = () => engine.requests.flatMap(({ locale, ids }) => ids.map((id) => `${locale}:${id}`)).sort()
  const settings = { translator: 'openai', 'translator-model': 'small' }
  return Object.assign(engine, { url: `${engine.origin}/v1`, texts, sent, settings })
}

/** Upper case, apart from tags and entities. */
export const shout = (xml) => xml.replace(/<[^>]*>|&\w+;|([^<&]+)/g, (all, words) => words?.toUpperCase() ?? all)

/** DeepL, which translates into upper case. */
export async function startDeepL() {
  const engine = await startEngine({
    path: '/v2/translate',
    authorization: `DeepL-Auth-Key ${KEYS.DEEPL_AUTH_KEY}`,
    read(body) {
      expect(body).toMatchObject({ source_lang: 'EN', tag_handling: 'xml', tag_handling_version: 'v2' })
      expect(body.text.length).toBeLessThanOrEqual(50)
      for (const text of body.text)
        expect(text.replace(/<x id="\d+"\/?>|<\/x>|&(amp|lt|gt);/g, '')).not.toMatch(/[<&{}]/)
      return body
    },
    answer: ({ text }) => ({ body: { translations: text.map((xml) => ({ text: shout(xml) })) } }),
  })
  return Object.assign(engine, { url: engine.origin, settings: { translator: 'deepl' } })
}
