import { posix } from 'node:path'
import { type Choices, listIn } from './choices.ts'
import { ignoring } from './locate-code.ts'
import type { Code, ReadCode } from './read-code.ts'
import { packagesAround, type Repository } from './repository.ts'

/** The file that shows what extraction should give. Only a source-language file has texts to compare. */
export interface Reference {
  path: string
  ids: ReadonlySet<string>
  texts?: ReadonlyMap<string, string>
}

const TEST_CODE: [RegExp, string][] = [
  [/\.test\.\w+$/, '**/*.test.*'],
  [/\.spec\.\w+$/, '**/*.spec.*'],
  [/\.stories\.\w+$/, '**/*.stories.*'],
  ...['__tests__', '__mocks__', 'test', 'tests'].map((name): [RegExp, string] => [
    new RegExp(`(^|/)${name}/`),
    `**/${name}/**`,
  ]),
]
const BUILD_CONFIG =
  /^(\.(babel|swc|eslint)rc|package\.json|[\w.-]*(babel|vite|webpack|next|rollup|rspack|craco|eslint)[\w.-]*config)/

/** Tries the settings that projects vary in, and keeps each that brings the messages nearer to the reference. */
export async function fitCode(
  repository: Repository,
  read: ReadCode,
  start: Code,
  reference: Reference,
): Promise<Code> {
  let code = await withoutIgnoredFiles(repository, read, start)

  async function attempt(choices: Choices): Promise<void> {
    if (distance(code, reference) === 0) return
    const other = await read(choices)
    // An id that a setting loses would be pruned, with its translations.
    const loses = [...code.messages.keys()].some((id) => reference.ids.has(id) && !other.messages.has(id))
    if (other.messages.size > 0 && !loses && distance(other, reference) < distance(code, reference)) code = other
  }

  for (const option of pluginOptions(repository, code)) await attempt({ ...option, ...code.choices })
  if (reference.ids.size > 0) {
    const why = `the messages then agree with ${reference.path}`
    const unknown = [...code.messages.keys()].filter((id) => !reference.ids.has(id))
    for (const value of unknown.length > code.messages.size / 2 ? idPatternsLike(reference.ids) : []) {
      await attempt({ ...code.choices, 'id-interpolation-pattern': { value, why } })
    }
    for (const name of ['preserve-whitespace', 'flatten'] as const) {
      await attempt({ [name]: { value: true, why }, ...code.choices })
    }
  }
  for (const [pattern, glob] of TEST_CODE) {
    if (!code.files.some((path) => pattern.test(path))) continue
    const why = 'only tests or stories use some messages'
    await attempt(ignoring(code.choices, [glob], code.choices.ignore?.why.includes(why) ? '' : why))
  }
  return code
}

/** The number of ids that only one side has, or that have two texts. */
function distance({ messages }: Code, { ids, texts }: Reference): number {
  let differences = ids.size
  for (const [id, { defaultMessage }] of messages) {
    if (!ids.has(id)) differences++
    else if (!texts || !defaultMessage || texts.get(id) === defaultMessage) differences--
  }
  return differences
}

/** Build output has messages too, but a fresh checkout does not have it. */
async function withoutIgnoredFiles({ files }: Repository, read: ReadCode, code: Code): Promise<Code> {
  const strays = code.files.filter((path) => !files.has(path) && !path.startsWith('../'))
  if (strays.length === 0 || strays.length === code.files.length) return code
  const folders = new Set([...files].flatMap(foldersAbove))
  const outermost = strays.map((path) => foldersAbove(path).find((folder) => !folders.has(folder)) ?? path)
  return read(ignoring(code.choices, [...new Set(outermost)], 'git ignores files there that have messages'))
}

const foldersAbove = (path: string) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index))

/** The options of FormatJS's compiler plugins, as far as they stand as literals in the build's config files. */
function pluginOptions(repository: Repository, code: Code): Choices[] {
  const homes = new Set(listIn(code.choices['source-dir']).flatMap((folder) => packagesAround(repository, folder)))
  const configs = [...repository.files].filter(
    (path) => homes.has(posix.dirname(path)) && BUILD_CONFIG.test(posix.basename(path)),
  )
  return configs.flatMap((path) => {
    const text = repository.text(path)
    const stringsOf = (option: string) => {
      const literal = new RegExp(`\\b${option}["']?\\s*:\\s*(["'][^"']+["']|\\[[^\\]]*\\])`).exec(text)?.[1] ?? ''
      return [...literal.matchAll(/["']([^"']+)["']/g)].map(([, value = '']) => value)
    }
    const why = `as in ${path}`
    const options: Choices[] = stringsOf('idInterpolationPattern').map((value) => ({
      'id-interpolation-pattern': { value, why },
    }))
    const [functions, components] = [stringsOf('additionalFunctionNames'), stringsOf('additionalComponentNames')]
    if (functions.length > 0) options.push({ 'additional-function-names': { value: functions, why } })
    if (components.length > 0) options.push({ 'additional-component-names': { value: components, why } })
    return options
  })
}

/** Where most ids look like hashes of one length, the patterns that give such ids. */
function idPatternsLike(ids: ReadonlySet<string>): string[] {
  const hashes = [...ids].filter((id) => /^[\w+/=-]+$/.test(id))
  const length = hashes.map((id) => id.length).sort((left, right) => left - right)[hashes.length >> 1]
  const typical = hashes.filter((id) => id.length === length)
  if (typical.length <= ids.size / 2) return []
  const encoding = typical.every((id) => /^[\da-f]+$/.test(id)) ? 'hex' : 'base64'
  return ['sha512', 'sha1', 'sha256', 'md5'].map((hash) => `[${hash}:contenthash:${encoding}:${length}]`)
}
