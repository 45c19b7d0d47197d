import { SYNTAXES } from '../icu/syntax.ts'
import { glossary } from './glossary.ts'
import * as kinds from './kinds.ts'

export const SOURCE_EXTENSIONS = [
  ...(['js', 'jsx', 'ts', 'tsx', 'mjs', 'cjs', 'mts', 'cts'] as const),
  ...(['vue', 'svelte', 'hbs', 'gjs', 'gts', 'astro'] as const),
]
export const PSEUDO_LOCALES = ['en-XA', 'en-XB', 'xx-AC', 'xx-HA', 'xx-LS'] as const

export interface Setting<T = unknown> {
  kind: kinds.Kind<T>
  /** Written as in a flag. The empty string stands for an empty list. */
  default?: string
  /** Markdown, on one line. */
  help: string
  /** `file`: only in g11n-sync.json. `caller`: only a flag or an input. */
  only?: 'file' | 'caller'
}

const LOCALE_NAME = kinds.text('locale', {
  pattern: /^(?!\.+$)[^/\\]+$/,
  expected: 'A locale is a name such as de or pt_BR, with no slash in it.',
})

const SECONDS = kinds.text('seconds', { pattern: /^[1-9]\d{0,4}$/, expected: 'Give a number of seconds, such as 600.' })

const SERVICE_URL = kinds.text('url', {
  pattern: /^(https:\/\/[\w.-]+|http:\/\/(localhost|127\.0\.0\.1|\[::1\]))(:\d+)?(\/[\w./-]*)?$/,
  expected: 'Give an https:// address. Plain http:// would expose the token, and is for localhost only.',
})

/** Flags, Action inputs, the JSON schema and the reference page are all made from this table. */
export const SETTINGS_BY_TOPIC = {
  Extraction: {
    'messages-from': {
      kind: kinds.oneOf('code', 'catalog'),
      default: 'code',
      help: "Where the messages are written: in the `code`, or in the source `catalog`. That catalog is the source locale's file, unless `source-catalog` names another.",
    },
    'source-dir': {
      kind: kinds.patterns,
      default: 'src',
      help: 'The folders or globs to scan for messages. A folder that exists is never read as a glob. `node_modules`, hidden folders, `.d.ts` files and generated files below it are skipped.',
    },
    'source-ext': {
      kind: kinds.someOf('extensions', SOURCE_EXTENSIONS),
      default: 'js,jsx,ts,tsx,mjs',
      help: 'The extensions of the files to scan. You can also list `cjs`, `mts`, `cts`, `vue`, `svelte`, `hbs`, `gjs`, `gts` and `astro`.',
    },
    ignore: {
      kind: kinds.patterns,
      default: '',
      help: 'Globs of files that are not scanned, such as `**/*.test.tsx`.',
    },
    extra: {
      kind: kinds.patterns,
      default: '',
      help: "The paths or globs of libraries' extracted files. Their messages and translations are added to the locale files.",
    },
    extractor: {
      kind: kinds.oneOf('formatjs', 'extended'),
      default: 'formatjs',
      help: '`formatjs` finds exactly the messages that `formatjs extract` finds. `extended` also finds others, such as those whose id comes from a constant.',
    },
    'id-interpolation-pattern': {
      kind: kinds.text('pattern'),
      default: '[sha512:contenthash:base64:6]',
      help: "The pattern that generates an id for a message without one. It must match that of your build's FormatJS plugin.",
    },
    'additional-component-names': {
      kind: kinds.list('names'),
      default: '',
      help: 'Your own components that are read like `FormattedMessage`. One that is only imported under an alias need not be listed.',
    },
    'additional-function-names': {
      kind: kinds.list('names'),
      default: '',
      help: 'Your own functions that are read like `formatMessage`.',
    },
    'additional-collection-names': {
      kind: kinds.list('names'),
      default: '',
      help: 'Your own functions that are read like `defineMessages`.',
    },
    pragma: {
      kind: kinds.text('name'),
      help: "The name of a comment that adds `meta` to a file's messages in the extracted file. With `intl-meta`, such a comment is `// @intl-meta project:shop`.",
    },
    'preserve-whitespace': {
      kind: kinds.toggle,
      default: 'false',
      help: 'Keep the line breaks and runs of spaces in default messages.',
    },
    flatten: {
      kind: kinds.toggle,
      default: 'false',
      help: 'Move plurals and selects outward, so that each branch is a whole sentence.',
    },
    throws: {
      kind: kinds.toggle,
      default: 'false',
      help: 'Stop instead of warning if a source file cannot be processed, or if an id has two texts.',
    },
  },
  Files: {
    'lang-dir': { kind: kinds.path(), help: 'The folder that holds the locale files. This setting is required.' },
    'locale-pattern': {
      kind: kinds.text('pattern', {
        pattern: /^(?!\/|(.*\/)?\.\.?\/).*\{locale\}/,
        expected: 'Give a path below lang-dir with {locale} in it, such as {locale}/index.json.',
      }),
      default: '{locale}.json',
      help: "The path of a locale's file below `lang-dir`, such as `messages_{locale}.json` or `{locale}/index.json`. Its extension picks the format. `*` allows several files for each locale, and so does `{namespace}`, which is also the first part of their ids. `all.js#{locale}` names one file that holds all locales.",
    },
    locales: {
      kind: kinds.list('locales', LOCALE_NAME),
      help: 'The locales to maintain. A missing file is created. By default, every file that is named after a language is a locale.',
    },
    'source-locale': { kind: LOCALE_NAME, default: 'en', help: 'The locale in which the source texts are written.' },
    'source-catalog': {
      kind: kinds.path(),
      help: 'The file that holds the source texts, or a glob of such files. It may be one of the locale files. It is kept in step with the code, like the output of `formatjs extract`, unless `messages-from` is `catalog`.',
    },
    format: {
      kind: kinds.oneOf('simple', 'default', 'transifex', 'crowdin', 'lokalise', 'smartling'),
      help: 'The kind of entry in new and empty JSON files. By default it is that of the other files, or else `simple`. A file that has entries keeps its own kind.',
    },
    'extracted-file-name': {
      kind: kinds.text('name'),
      default: 'extracted-messages.json',
      help: 'The file in `lang-dir` that records the messages as of the last update. With `none`, there is no such file.',
    },
    'record-translations': {
      kind: kinds.toggle,
      default: 'true',
      help: "Keep a copy of the translations in the extracted file. With `false`, a translator's edit needs no update. A library needs `true`.",
    },
    'retired-file': {
      kind: kinds.text('name', { pattern: /^(none|.+\.json)$/, expected: 'Name a .json file, or give none.' }),
      default: '.retired.json',
      help: 'The file in `lang-dir` that keeps the translations of removed messages in case they return. With `none`, there is no such file.',
    },
    'extract-source-location': {
      kind: kinds.toggle,
      default: 'false',
      help: 'Record `file`, `start`, `end`, `line` and `col` of each message in the extracted file.',
    },
    'remove-default-message': {
      kind: kinds.toggle,
      default: 'false',
      help: 'Record a hash of each default message in the extracted file, instead of its text.',
    },
  },
  Merge: {
    untranslated: {
      kind: kinds.oneOf('source', 'empty', 'omit'),
      default: 'source',
      help: 'What is written for a message that has no translation: the `source` text, an `empty` string, or nothing (`omit`).',
    },
    translations: {
      kind: kinds.oneOf('update', 'read-only'),
      default: 'update',
      help: 'With `update`, the translated files are kept in step with the messages. With `read-only` they are left to a platform, and are only checked and counted.',
    },
    prune: {
      kind: kinds.oneOf('safe', 'all', 'never'),
      default: 'safe',
      help: 'Which ids are removed once they are gone from the code. `safe` keeps those that may still be in use, `all` removes those too, and `never` removes none.',
    },
    keep: {
      kind: kinds.list('patterns'),
      default: '',
      help: 'Patterns of ids that are never pruned, such as `status.*`.',
    },
  },
  Checks: {
    syntax: {
      kind: kinds.oneOf(...SYNTAXES),
      default: 'icu',
      help: 'How the app reads messages: `icu`, `no-tags` (as with `ignoreTag`), or `legacy` (react-intl 2, where tags are text and backslashes quote).',
    },
    rules: {
      kind: kinds.ruleLevels,
      default: '',
      help: 'The levels of rules, as pairs such as `stale=error`. A level is `off`, `warning` or `error`. In the config file, write an object.',
    },
    exempt: {
      kind: kinds.exemptions,
      only: 'file',
      help: 'A list of `{ rule, ids, locales }` that says what a rule does not report. `ids` and `locales` are optional lists of patterns.',
    },
    'draft-locales': {
      kind: kinds.list('locales', LOCALE_NAME),
      default: '',
      help: 'The locales that the app does not offer to its users. They are updated and checked like the others, but their errors count as warnings.',
    },
    'fail-on': {
      kind: kinds.oneOf('error', 'warning', 'never'),
      default: 'error',
      help: 'The lowest level of finding that fails a run: `error`, `warning` or `never`. Files that are out of date always fail `check`.',
    },
    since: {
      kind: kinds.text('ref'),
      help: 'A git ref to compare with. Findings that it already has are counted separately and fail nothing. By default, the Action chooses one from the event.',
    },
    'min-coverage': {
      kind: kinds.percentages,
      help: 'The percentage of messages that each locale must have translated, such as `80` or `de=100,*=50`. In the config file, write a number or an object.',
    },
  },
  'Generated files': {
    'compile-dir': {
      kind: kinds.path(),
      help: 'Write a flat catalog of each locale into this folder, for the app to load.',
    },
    ast: {
      kind: kinds.toggle,
      default: 'false',
      help: 'Write the compiled catalogs as parsed messages, so that the app need not parse them.',
    },
    'pseudo-locales': {
      kind: kinds.someOf('locales', PSEUDO_LOCALES),
      default: '',
      help: 'The pseudo-locales to compile for testing, out of `en-XA`, `en-XB`, `xx-AC`, `xx-HA` and `xx-LS`.',
    },
    'types-file': {
      kind: kinds.path({ pattern: /\.[cm]?ts$/, expected: 'Name a TypeScript file, such as src/intl.d.ts.' }),
      help: 'Write TypeScript types for the message ids and the locales into this file.',
    },
    'locales-file': {
      kind: kinds.path({
        pattern: /(?<!\.d)\.m?[jt]s$/,
        expected: 'Name a .ts, .mts, .js or .mjs file, such as src/locales.ts.',
      }),
      help: 'Write a module into this file that lists the locales and loads their catalogs on demand.',
    },
  },
  'Machine translation': {
    translator: {
      kind: kinds.oneOf('openai', 'deepl', 'apertium'),
      help: 'The engine that `translate` uses: `openai` for any compatible server, `deepl`, or `apertium`, which runs offline.',
    },
    'translator-model': { kind: kinds.text('name'), help: 'The name of the model. The engine `openai` requires it.' },
    'translator-instructions': {
      kind: kinds.text('text'),
      help: 'What the engine should know about the product and its tone.',
    },
    glossary: {
      kind: glossary,
      help: 'Terms that the engine must not translate. In the config file, an object can also give their translations: `{ "Acme": true, "cart": { "de": "Warenkorb" } }`.',
    },
    'translate-limit': {
      kind: kinds.positiveNumber,
      default: '1000',
      help: 'The maximum number of entries that one run sends. A message in three locales is three entries.',
    },
    'translator-timeout': {
      kind: SECONDS,
      default: '180',
      only: 'caller',
      help: 'How many seconds to wait for the engine to answer one batch.',
    },
    'translator-url': {
      kind: SERVICE_URL,
      only: 'caller',
      help: "The address of the engine, if it is not the service's own. The key is sent there.",
    },
  },
  Transifex: {
    'transifex-resource': {
      kind: kinds.text('resource', {
        pattern: /^o:[\w.-]+:p:[\w-]+:r:[\w-]+$/,
        expected: 'Write it as o:organization:p:project:r:resource.',
      }),
      help: "The project's resource in Transifex, written as `o:organization:p:project:r:resource`.",
    },
    'transifex-mode': {
      kind: kinds.oneOf('onlytranslated', 'onlyreviewed', 'onlyproofread', 'default', 'reviewed', 'proofread'),
      default: 'onlytranslated',
      help: 'Which translations a pull asks for: `onlytranslated`, `onlyreviewed`, `onlyproofread`, `default`, `reviewed` or `proofread`.',
    },
    'transifex-languages': {
      kind: kinds.pairs('pt_BR=pt-BR'),
      default: '',
      help: "Pairs such as `zh_CN=zh-Hans`, for languages whose code in Transifex differs from the locale's name. In the config file, write an object.",
    },
    'transifex-keep-translations': {
      kind: kinds.toggle,
      default: 'true',
      help: 'Keep the translations in Transifex when a push changes their source text. With `false`, Transifex shows the string as untranslated again.',
    },
    'transifex-push-translations': {
      kind: kinds.toggle,
      default: 'false',
      help: "Make a push also upload the repository's translations, for the strings that have none in Transifex.",
    },
    'transifex-timeout': {
      kind: SECONDS,
      default: '300',
      only: 'caller',
      help: 'How many seconds to wait for each request to Transifex, and for each upload or download.',
    },
    'transifex-url': {
      kind: SERVICE_URL,
      default: 'https://rest.api.transifex.com',
      only: 'caller',
      help: "The address of Transifex's API. The token is sent there.",
    },
  },
} satisfies Record<string, Record<string, Setting>>

type Topics = typeof SETTINGS_BY_TOPIC
/** The settings of all topics as one type. A parameter that is inferred from a union of functions is an intersection. */
type Table = { [Topic in keyof Topics]: (settings: Topics[Topic]) => void }[keyof Topics] extends (
  all: infer All,
) => void
  ? All
  : never

export type SettingName = keyof Table & string

/** Every setting, parsed. One that has no default may be undefined. */
export type Settings = {
  readonly [Name in SettingName]: Table[Name] extends { kind: kinds.Kind<infer T> }
    ? T | (Table[Name] extends { default: string } ? never : undefined)
    : never
}

export const SETTINGS = new Map(
  Object.values(SETTINGS_BY_TOPIC).flatMap((settings) => Object.entries(settings)) as [SettingName, Setting][],
)

/** The help, with the choices if it does not name them all. */
export function describeSetting({ help, kind: { choices = [] } }: Setting): string {
  const quoted = choices.map((choice) => `\`${choice}\``)
  return choices.every((choice) => help.includes(choice)) ? help : `${help} The choices are ${quoted.join(', ')}.`
}
