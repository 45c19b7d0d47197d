import { intlTag } from '../locales/intl-tag.ts'
import { GENERATED_MARK } from '../model/generated-mark.ts'
import { unicodeEscape } from '../text/words.ts'

const HEADER = `${GENERATED_MARK}. Do not edit: run \`g11n-sync update\`.\n`

/** Safe inside a script, and inside a script inside HTML. */
const literal = (text: string) => JSON.stringify(text).replace(/[<\u2028\u2029]/g, unicodeEscape)

/** One member a line, so that a new one is a diff of one line. */
const union = (members: readonly string[]) =>
  members.length > 0 ? [...new Set(members)].map((member) => `\n        | ${literal(member)}`).join('') : ' never'

export function typesModule(ids: readonly string[], locales: readonly string[]): string {
  return `${HEADER}
declare global {
  namespace FormatjsIntl {
    interface Message {
      ids:${union(ids)}
    }
    interface IntlConfig {
      locale:${union(locales.map(intlTag))}
    }
  }
}

export {}
`
}

export interface LocaleImport {
  name: string
  /** From the module to each file of the locale's catalog. */
  specifiers: readonly string[]
}

/** Several files stand one to a line, so that a new one is a diff of one line. */
function loading(specifiers: readonly string[]): string {
  const imports = specifiers.map((specifier) => `import(${literal(specifier)})`)
  if (imports.length === 1) return `${imports[0]}.then(messagesOf)`
  return `Promise.all([\n${imports.map((one) => `    ${one},\n`).join('')}  ]).then(messagesOfAll)`
}

export function localesModule(
  locales: readonly LocaleImport[],
  options: { typescript: boolean; ast: boolean; typedIds: boolean },
): string {
  const { typescript, ast, typedIds } = options
  const messages = `Record<${typedIds ? 'FormatjsIntl.Message["ids"]' : 'string'}, ${ast ? 'MessageFormatElement[]' : 'string'}>`
  // Typed here, since TypeScript would otherwise infer a type from the whole of each catalog.
  const loader = typescript
    ? `${ast ? 'import type { MessageFormatElement } from "react-intl"\n\n' : ''}export type Messages = ${messages}

const messagesOf = (module: { default: unknown }) => module.default as Messages`
    : 'const messagesOf = (module) => module.default'
  const joiner = typescript
    ? 'const messagesOfAll = (modules: { default: unknown }[]): Messages => Object.assign({}, ...modules.map(messagesOf))'
    : 'const messagesOfAll = (modules) => Object.assign({}, ...modules.map(messagesOf))'
  const helpers = locales.every(({ specifiers }) => specifiers.length === 1) ? loader : `${loader}\n${joiner}`
  const entries = locales.map(
    ({ name, specifiers }) =>
      `  { name: ${literal(name)}, tag: ${literal(intlTag(name))}, load: () => ${loading(specifiers)} },\n`,
  )
  const end = typescript ? ' as const\n\nexport type Locale = (typeof locales)[number]' : ''
  return `${HEADER}\n${helpers}\n\nexport const locales = [\n${entries.join('')}]${end}\n`
}
