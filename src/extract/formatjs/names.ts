import type { Project } from '../../settings/project.ts'
import { escapeRegExp } from '../../text/wildcard.ts'

const FUNCTIONS = ['formatMessage', '$formatMessage', '$t', 'defineMessage', 'defineMessages']
const COMPONENTS = ['FormattedMessage']
const HELPERS = ['format-message']

export interface MessageNames {
  components: string[]
  functions: string[]
  /** Other names for `defineMessages`, whose argument the extractor reads in a way of its own. */
  collections: string[]
  /** Matches every text that could hold a message. */
  mentioned: RegExp
  /** Matches every text that could give one of them another name. */
  aliased: RegExp
}

function withPattern(components: string[], functions: string[], collections: string[]): MessageNames {
  const names = [...FUNCTIONS, ...COMPONENTS, ...HELPERS, ...components, ...functions, ...collections]
  const spellings = names.map((name) => {
    // Bytes are searched before they are decoded, so a name beyond ASCII could be anywhere.
    if (/[^\w$-]/.test(name)) return ''
    return `${/^\w/.test(name) && name.length < 6 ? '\\b' : ''}${escapeRegExp(name)}(?!\\w)`
  })
  // A name may also be spelled with escapes.
  const mentioned = new RegExp([...spellings, '\\\\u(00[2-7]|\\{)'].join('|'))
  const aliased = new RegExp(`(?:${names.map(escapeRegExp).join('|')})\\s+as\\s`)
  return { components, functions, collections, mentioned, aliased }
}

export const projectNames = (project: Project): MessageNames =>
  withPattern(project['additional-component-names'], project['additional-function-names'], [])

const IMPORT_LIST = /\bimport\s*(?:[\w$]+\s*,\s*)?\{([^{}]*)\}/g
const ALIAS = /(?<![\w$])([\w$]+)\s+as\s+([\w$]+)/g

/** Adds the names under which this file imports the functions and components. */
export function withAliases(names: MessageNames, source: string): MessageNames {
  if (!names.aliased.test(source)) return names
  const components: string[] = []
  const functions: string[] = []
  const collections: string[] = []
  for (const [, list = ''] of source.matchAll(IMPORT_LIST)) {
    for (const [, name = '', alias = ''] of list.matchAll(ALIAS)) {
      if (name === 'defineMessages') collections.push(alias)
      else if (COMPONENTS.includes(name) || names.components.includes(name)) components.push(alias)
      else if (FUNCTIONS.includes(name) || names.functions.includes(name)) functions.push(alias)
    }
  }
  if (components.length + functions.length + collections.length === 0) return names
  return withPattern([...names.components, ...components], [...names.functions, ...functions], collections)
}

const DESCRIPTOR = String.raw`\{\s*(?:id|defaultMessage|description)\s*[:,]`

/** Descriptors that the extractor skips without a word: behind a condition, spread, or in `<Namespace.FormattedMessage>`. */
export const SILENTLY_SKIPPED = new RegExp(
  [
    String.raw`(?:formatMessage|defineMessage)\((?:[^(){},;]|\([^()]{0,200}\)){1,200}?[?:&|]\s*${DESCRIPTOR}`,
    String.raw`<FormattedMessage\s+\{\s*\.\.\.\(?${DESCRIPTOR}`,
    String.raw`<[\w$]+\.FormattedMessage\s+(?:id|defaultMessage|description)=`,
  ].join('|'),
  'g',
)
