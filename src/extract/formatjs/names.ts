import type { Project } from '../../settings/project.ts'
import { escapeRegExp } from '../../text/wildcard.ts'

const FUNCTIONS = ['formatMessage', '$formatMessage', '$t', 'defineMessage']
const COLLECTIONS = ['defineMessages']
const COMPONENTS = ['FormattedMessage']
export const BUILT_IN_NAMES = [...FUNCTIONS, ...COLLECTIONS, ...COMPONENTS]
/** Handlebars' forms of `formatMessage`. */
export const HELPERS = ['format-message', 'formatMessage']

/** The names beyond those that FormatJS's extractor knows. */
export interface AdditionalNames {
  components: string[]
  functions: string[]
  /** Other names for `defineMessages`, whose argument the extractor reads in a way of its own. */
  collections: string[]
}

export type NameKind = keyof AdditionalNames

/** The patterns only choose which files to look at. They may match too much, as in a comment, but never too little. */
export interface MessageNames extends AdditionalNames {
  /** What a name stands for in a call, or in a tag. */
  kindOf(name: string | undefined, place: 'call' | 'tag'): NameKind | undefined
  /** Matches every text that could hold a message, even if its bytes are not decoded yet. */
  mentioned: RegExp
  /** Matches where one of the names is followed by something that could give it another name. */
  renamed: RegExp
  /** Matches each call and tag. The first group is a called name, and the second the name of a tag. */
  used: RegExp
}

function withPatterns({ components, functions, collections }: AdditionalNames): MessageNames {
  const known = {
    components: [...COMPONENTS, ...components],
    functions: [...FUNCTIONS, ...functions],
    collections: [...COLLECTIONS, ...collections],
  }
  const all = Object.values(known).flat()
  const spellings = [...new Set([...all, ...HELPERS])].map((name) => {
    // Bytes are searched before they are decoded, so a name beyond ASCII could be anywhere.
    if (/[^\w$-]/.test(name)) return ''
    return `${/^\w/.test(name) && name.length < 6 ? '\\b' : ''}${escapeRegExp(name)}(?!\\w)`
  })
  const anyOf = (names: string[]) => `(?:${names.map(escapeRegExp).join('|')})`
  // Looking behind only after a match keeps the search fast.
  const wholeWord = (names: string[]) =>
    `(?:${names
      .map(escapeRegExp)
      .map((name) => `${name}(?<![\\w$]${name})`)
      .join('|')})`
  const called = wholeWord([...known.functions, ...known.collections])
  const renamings = [
    String.raw`\s+as\s`,
    // As in `{ formatMessage: f }`.
    String.raw`['"]?\s*:\s*[\w$\x80-\uffff]+\s*[,}=/]`,
    // As in `const f = intl.formatMessage`.
    String.raw`(?![\w$]|\s*[(<])(?<=[^=!]=\s*[\w$.?!()]{1,200})`,
  ]
  return {
    components,
    functions,
    collections,
    kindOf(spelled = '', place) {
      if (place === 'tag') return ['$formatMessage', ...known.components].includes(spelled) ? 'components' : undefined
      if (known.collections.includes(spelled)) return 'collections'
      return known.functions.includes(spelled) ? 'functions' : undefined
    },
    // A name may also be spelled with escapes.
    mentioned: new RegExp([...spellings, '\\\\u(00[2-7]|\\{)'].join('|')),
    renamed: new RegExp(`${wholeWord(all)}(?:${renamings.join('|')})`),
    used: new RegExp(
      String.raw`(${called})(?=(?:['"]\])?!?\s*(?:\?\.)?[(<])|<((?:[\w$]+\.)*${anyOf(known.components)})(?=[\s<])`,
      'g',
    ),
  }
}

export const projectNames = (project: Project): MessageNames =>
  withPatterns({
    components: project['additional-component-names'],
    functions: project['additional-function-names'],
    collections: project['additional-collection-names'],
  })

/** With the names that one file gives to the functions and components. */
export function withAliases(names: MessageNames, aliases: readonly { kind: NameKind; name: string }[]): MessageNames {
  if (aliases.length === 0) return names
  const all = (kind: NameKind) => [
    ...names[kind],
    ...aliases.filter((one) => one.kind === kind).map(({ name }) => name),
  ]
  return withPatterns({ components: all('components'), functions: all('functions'), collections: all('collections') })
}
