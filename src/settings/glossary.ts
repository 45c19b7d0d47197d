import { isRecord } from '../text/json.ts'
import { InvalidValue, type Kind, list, pairs, STRING_SCHEMA } from './kinds.ts'

/** Each term with its translations by locale, or with undefined if it is kept as it is. */
export type Glossary = Map<string, Map<string, string> | undefined>

const keptTerms = list('terms')
const byLocale = pairs('de=Warenkorb')

export const glossary: Kind<Glossary> = {
  placeholder: 'terms',
  isList: true,
  schema: {
    anyOf: [
      { type: 'string' },
      { type: 'array', items: STRING_SCHEMA },
      { type: 'object', additionalProperties: { anyOf: [{ const: true }, byLocale.schema] } },
    ],
  },
  parse(value, folder) {
    if (!isRecord(value)) return new Map(keptTerms.parse(value, folder).map((term) => [term, undefined]))
    return new Map(
      Object.entries(value).map(([term, translations]) => {
        if (term && translations === true) return [term, undefined]
        if (term && isRecord(translations)) return [term, byLocale.parse(translations, folder)]
        throw new InvalidValue(
          'Write it as { "Acme": true, "cart": { "de": "Warenkorb" } }. True keeps a term as it is.',
        )
      }),
    )
  },
}
