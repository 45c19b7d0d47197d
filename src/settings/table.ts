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

/** Flags, Action inputs, the JSON schema and the reference page are all made from these groups. */
export const SETTING_GROUPS = {
  Extraction: {
    'messages-from': {
      kind: kinds.oneOf('code', 'catalog'),
      default: 'code',
      help: 'What says which messages exist, and what they say: the `code`, or the source `catalog`, which is `source-catalog` or else the source locale.',
    },
    'source-dir': {
      kind: kinds.patterns,
      default: 'src',
      help: 'Folders or globs to scan. A folder that exists is taken literally. `node_modules` and hidden folders below it, `.d.ts` files and generated files are skipped.',
    },
    'source-ext': {
      kind: kinds.someOf('extensions', SOURCE_EXTENSIONS),
      default: 'js,jsx,ts,tsx,mjs',
      help: 'Extensions to scan. `cjs`, `mts`, `cts`, `vue`, `svelte`, `hbs`, `gjs`, `gts` and `astro` work too.',
    },
    ignore: { kind: kinds.patterns, default: '', help: 'Globs not to scan.' },
    extra: {
      kind: kinds.patterns,
      default: '',
      help: "Paths or globs of libraries' extracted files, whose messages and translations join the locale files.",
    },
    extractor: {
      kind: kinds.oneOf('formatjs', 'extended'),
      default: 'formatjs',
      help: '`formatjs` gives exactly the messages of `formatjs extract`. `extended` adds what that cannot see, such as ids from constants.',
    },
    'id-interpolation-pattern': {
      kind: kinds.text('pattern'),
      default: '[sha512:contenthash:base64:6]',
      help: 'The id of a message that has none.',
    },
    'additional-component-names': {
      kind: kinds.list('names'),
      default: '',
      help: 'More components to extract from. An aliased import needs no entry.',
    },
    'additional-function-names': { kind: kinds.list('names'), default: '', help: 'More functions to extract from.' },
    'additional-collection-names': {
      kind: kinds.list('names'),
      default: '',
      help: 'More functions that are read like `defineMessages`.',
    },
    pragma: {
      kind: kinds.text('name'),
      help: "With `intl-meta`, the comment `// @intl-meta project:shop` becomes `meta` on that file's messages.",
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
      help: 'Stop, not warn, at a source file that cannot be processed or an id with two texts.',
    },
  },
  Files: {
    'lang-dir': { kind: kinds.path(), help: 'The folder of the locale files. Required.' },
    'locale-pattern': {
      kind: kinds.text('pattern', {
        pattern: /^(?!\/|(.*\/)?\.\.?\/).*\{locale\}/,
        expected: 'Give a path below lang-dir with {locale} in it, such as {locale}/index.json.',
      }),
      default: '{locale}.json',
      help: 'Where a locale is below `lang-dir`: `messages_{locale}.json`, `{locale}/index.json`. A `*` allows several files for each locale, and `{namespace}` also makes that part of the name the first part of the ids. The extension picks the format, and `all.js#{locale}` names one file with a key for each locale.',
    },
    locales: {
      kind: kinds.list('locales', LOCALE_NAME),
      help: 'The locales to look after; a missing file is created. Without it, every file named after a language.',
    },
    'source-locale': { kind: LOCALE_NAME, default: 'en', help: 'The language of the default messages.' },
    'source-catalog': {
      kind: kinds.path(),
      help: 'The catalog of source texts: a file, or a glob of files in one language. It follows the code, as `formatjs extract --out-file` writes it, unless `messages-from` is `catalog`. It may be one of the locale files.',
    },
    format: {
      kind: kinds.oneOf('simple', 'default', 'transifex', 'crowdin', 'lokalise', 'smartling'),
      help: 'The format of new and empty files. Without it, that of the other files, else `simple`. A file with entries keeps its own.',
    },
    'extracted-file-name': {
      kind: kinds.text('name'),
      default: 'extracted-messages.json',
      help: 'The name of the extracted file in `lang-dir`, or `none` to keep no such file.',
    },
    'record-translations': {
      kind: kinds.toggle,
      default: 'true',
      help: "With `false`, the extracted file holds no translations, so a translator's edit needs no update. A library needs `true`.",
    },
    'retired-file': {
      kind: kinds.text('name', { pattern: /^(none|.+\.json)$/, expected: 'Name a .json file, or give none.' }),
      default: '.retired.json',
      help: 'The file in `lang-dir` that keeps the translations of removed messages until they return, or `none` to keep no such file.',
    },
    'extract-source-location': {
      kind: kinds.toggle,
      default: 'false',
      help: 'Record `file`, `start`, `end`, `line` and `col` of each message in the extracted file.',
    },
    'remove-default-message': {
      kind: kinds.toggle,
      default: 'false',
      help: 'Keep a hash in the extracted file in place of `defaultMessage`.',
    },
  },
  Merge: {
    untranslated: {
      kind: kinds.oneOf('source', 'empty', 'omit'),
      default: 'source',
      help: 'What a missing entry becomes: the `source` text, an `empty` string, or nothing (`omit`).',
    },
    translations: {
      kind: kinds.oneOf('update', 'read-only'),
      default: 'update',
      help: '`read-only` leaves the translations to a platform: they are checked and counted, never written.',
    },
    prune: {
      kind: kinds.oneOf('safe', 'all', 'never'),
      default: 'safe',
      help: 'Which ids to remove once they are gone from the code: those it is `safe` to, `all`, or `never` any.',
    },
    keep: {
      kind: kinds.list('patterns'),
      default: '',
      help: 'Id patterns, such as `status.*`, that are never pruned.',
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
      help: 'Pairs of `rule=level`, where a level is `off`, `warning` or `error`. In the file, an object.',
    },
    exempt: {
      kind: kinds.exemptions,
      only: 'file',
      help: 'A list of `{ rule, ids, locales }` that a rule passes over. `ids` and `locales` are optional lists of patterns.',
    },
    'fail-on': {
      kind: kinds.oneOf('error', 'warning', 'never'),
      default: 'error',
      help: 'The findings that fail a run: `error`, `warning` or `never`. Files out of date always fail `check`.',
    },
    since: {
      kind: kinds.text('ref'),
      help: "A git ref. Findings that it already has are counted apart and fail nothing. The Action takes the event's base.",
    },
    'min-coverage': {
      kind: kinds.percentages,
      help: 'The least share of translated messages: `80`, or `de=100,*=50`. In the file, a number or an object.',
    },
  },
  'Generated files': {
    'compile-dir': { kind: kinds.path(), help: 'Write one flat run-time catalog for each locale into this folder.' },
    ast: { kind: kinds.toggle, default: 'false', help: 'Write the run-time catalogs already parsed.' },
    'pseudo-locales': {
      kind: kinds.someOf('locales', PSEUDO_LOCALES),
      default: '',
      help: 'Also compile these: `en-XA`, `en-XB`, `xx-AC`, `xx-HA`, `xx-LS`.',
    },
    'types-file': {
      kind: kinds.path({ pattern: /\.[cm]?ts$/, expected: 'Name a TypeScript file, such as src/intl.d.ts.' }),
      help: 'Write a TypeScript declaration of the message ids and the locales.',
    },
    'locales-file': {
      kind: kinds.path({
        pattern: /(?<!\.d)\.m?[jt]s$/,
        expected: 'Name a .ts, .mts, .js or .mjs file, such as src/locales.ts.',
      }),
      help: 'Write a module that lists the locales and loads their catalogs lazily.',
    },
  },
  'Machine translation': {
    translator: {
      kind: kinds.oneOf('openai', 'deepl', 'apertium'),
      help: 'The engine of `translate`: `openai` for any compatible server, `deepl`, or `apertium`, which runs offline.',
    },
    'translator-model': { kind: kinds.text('name'), help: 'The model that `openai` asks. It has no default.' },
    'translator-instructions': {
      kind: kinds.text('text'),
      help: 'What the engine should know about the product and its tone.',
    },
    glossary: {
      kind: glossary,
      help: 'Terms that a machine keeps as they are. In the file it may be an object: `{ "Acme": true, "cart": { "de": "Warenkorb" } }`.',
    },
    'translate-limit': {
      kind: kinds.positiveNumber,
      default: '1000',
      help: 'The most entries that one run sends. A message in three locales is three entries.',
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
      help: "The address of the engine, if not the service's own. Never read from the file, so that a pull request cannot redirect the key.",
    },
  },
  Transifex: {
    'transifex-resource': {
      kind: kinds.text('resource', {
        pattern: /^o:[\w.-]+:p:[\w-]+:r:[\w-]+$/,
        expected: 'Write it as o:organization:p:project:r:resource.',
      }),
      help: 'The resource of this catalog: `o:organization:p:project:r:resource`.',
    },
    'transifex-mode': {
      kind: kinds.oneOf('onlytranslated', 'onlyreviewed', 'onlyproofread', 'default', 'reviewed', 'proofread'),
      default: 'onlytranslated',
      help: 'Which translations a pull asks for: `onlytranslated`, `onlyreviewed`, `onlyproofread`, `default`, `reviewed` or `proofread`.',
    },
    'transifex-languages': {
      kind: kinds.pairs('pt_BR=pt-BR'),
      default: '',
      help: "Pairs of `code=locale`, where Transifex's language code differs from the file's name. In the file, an object.",
    },
    'transifex-keep-translations': {
      kind: kinds.toggle,
      default: 'true',
      help: 'When a push changes a source text, Transifex keeps its translations. With `false`, it shows the string as untranslated again.',
    },
    'transifex-push-translations': {
      kind: kinds.toggle,
      default: 'false',
      help: "A push also uploads the repository's translations, for the strings that have none in Transifex.",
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
      help: "The address of Transifex's API. Never read from the file, so that a pull request cannot redirect the token.",
    },
  },
} satisfies Record<string, Record<string, Setting>>

type Groups = typeof SETTING_GROUPS
type Table = { [Group in keyof Groups]: (group: Groups[Group]) => void }[keyof Groups] extends (all: infer All) => void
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
  Object.values(SETTING_GROUPS).flatMap((group) => Object.entries(group)) as [SettingName, Setting][],
)

/** The help, with the choices if it does not name them all. */
export function describeSetting({ help, kind: { choices = [] } }: Setting): string {
  const quoted = choices.map((choice) => `\`${choice}\``)
  return choices.every((choice) => help.includes(choice)) ? help : `${help} One of ${quoted.join(', ')}.`
}
