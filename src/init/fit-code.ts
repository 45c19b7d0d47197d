import type { Choices } from './choices.ts'
import { ignoring, listIn } from './choices.ts'
import { findWrappers } from './find-wrappers.ts'
import type { Clues, Reference } from './match.ts'
import { pluginOptions } from './plugin-options.ts'
import type { Code, ReadCode } from './read-code.ts'
import { hasMostlyDefaults } from './read-code.ts'
import type { Repository } from './repository.ts'

const TEST_CODE: [RegExp, string][] = [
  [/\.test\.\w+$/, '**/*.test.*'],
  [/\.spec\.\w+$/, '**/*.spec.*'],
  [/\.stories\.\w+$/, '**/*.stories.*'],
  ...['__tests__', '__mocks__', 'test', 'tests'].map((name): [RegExp, string] => [
    new RegExp(`(^|/)${name}/`),
    `**/${name}/**`,
  ]),
]

const extended = (why: string): Choices => ({ extractor: { value: 'extended', why } })

const cannotRead = (file: string) => extended(`FormatJS's own extractor cannot read ${file}`)

/** Holds the best reading of the code so far, and tries other settings against it. */
function fitting(read: ReadCode, start: Code, reference: Reference) {
  const fit = {
    code: start,
    /** Keeps the settings if they bring the messages nearer to the reference, or under `orAsNear` no further from it. */
    async attempt(choices: Choices, { orAsNear = false } = {}): Promise<void> {
      const now = distance(fit.code, reference)
      if (now === 0 && !orAsNear) return
      const other = await read(choices)
      // An id that a setting loses would be pruned, with its translations.
      const loses = [...fit.code.messages.keys()].some((id) => reference.ids.has(id) && !other.messages.has(id))
      const gain = now - distance(other, reference)
      if (other.messages.size > 0 && !loses && (gain > 0 || (orAsNear && gain === 0))) fit.code = other
    },
  }
  return fit
}

/** Finds the forms in which `sources` declare the messages that FormatJS's extractor does not see by itself. */
export async function fitForms(
  { repository, read }: Pick<Clues, 'repository' | 'read'>,
  sources: readonly string[],
  start: Code,
  reference: Reference,
): Promise<Code> {
  const fit = fitting(read, start, reference)
  const forCatalog = extended(`FormatJS's own extractor misses messages that ${reference.path} has`)

  const wrappers = findWrappers(repository, sources, start, reference)
  const isCollection = (wrapper: Choices) => wrapper['additional-collection-names'] !== undefined

  for (const wrapper of wrappers) await fit.attempt({ ...fit.code.choices, ...wrapper })

  const leftOut = fit.code.problems.filter(({ extendedReadsIt }) => extendedReadsIt)
  const hasOnlyIds = fit.code.messages.size > 0 && !hasMostlyDefaults(fit.code)
  if (reference.ids.size === 0) {
    const [first] = hasOnlyIds ? [] : leftOut
    return first
      ? read({ ...fit.code.choices, ...extended(`FormatJS's own extractor misses messages in ${first.file}`) })
      : fit.code
  }
  // Where the code has only ids, the catalog says which messages exist, and finding a few more ids changes nothing.
  if (!hasOnlyIds || fit.code.messages.size < reference.ids.size / 10)
    await fit.attempt({ ...fit.code.choices, ...forCatalog })
  // Most collections are read by the extended extractor alone.
  for (const wrapper of wrappers.filter(isCollection))
    await fit.attempt({ ...fit.code.choices, ...wrapper, ...forCatalog })

  const unreadable = leftOut.find(({ kind }) => kind === 'unreadable')
  if (!unreadable || fit.code.choices.extractor) return fit.code
  // Reading a file is a gain even where its default messages are not the catalog's texts.
  const byIds = fitting(read, fit.code, { ...reference, texts: undefined })
  await byIds.attempt({ ...fit.code.choices, ...cannotRead(unreadable.file) }, { orAsNear: true })
  return byIds.code
}

/** For code that is only searched for ids. While one of its files cannot be read, nothing is pruned. */
export async function withReadableFiles(read: ReadCode, code: Code): Promise<Code> {
  const unreadable = code.problems.find(({ kind, extendedReadsIt }) => kind === 'unreadable' && extendedReadsIt)
  return unreadable ? read({ ...code.choices, ...cannotRead(unreadable.file) }) : code
}

/** Tries the settings that projects vary in, and keeps each that brings the messages nearer to the reference. */
export async function fitCode(
  { repository, read }: Pick<Clues, 'repository' | 'read'>,
  start: Code,
  reference: Reference,
) {
  const fit = fitting(read, await withoutIgnoredFiles(repository, read, start), reference)

  for (const option of pluginOptions(repository, listIn(fit.code.choices['source-dir']))) {
    const choices = { ...option, ...fit.code.choices }
    // The app asks for the ids that its build generates, so the build is followed unless the catalog speaks against it.
    if (reference.ids.size === 0) fit.code = await orElse(fit.code, read(choices))
    else await fit.attempt(choices, { orAsNear: hasGeneratedIds(fit.code) })
  }
  if (reference.ids.size > 0) {
    const why = `the messages then agree with ${reference.path}`
    const unknown = [...fit.code.messages.keys()].filter((id) => !reference.ids.has(id))
    for (const value of unknown.length > fit.code.messages.size / 2 ? idPatternsLike(reference.ids) : []) {
      await fit.attempt({ ...fit.code.choices, 'id-interpolation-pattern': { value, why } })
    }
    for (const name of ['preserve-whitespace', 'flatten'] as const) {
      await fit.attempt({ [name]: { value: true, why }, ...fit.code.choices })
    }
  }
  for (const [pattern, glob] of TEST_CODE) {
    if (!fit.code.files.some((path) => pattern.test(path))) continue
    const why = 'only tests or stories use some messages'
    await fit.attempt(ignoring(fit.code.choices, [glob], fit.code.choices.ignore?.why.includes(why) ? '' : why))
  }
  return fit.code
}

/** Settings that do not work find nothing. */
async function orElse(code: Code, reading: Promise<Code>): Promise<Code> {
  const other = await reading
  return other.messages.size > 0 ? other : code
}

/** Generated ids are all of one length, and unlike words they have digits and signs. */
function hasGeneratedIds({ messages }: Code): boolean {
  return idPatternsLike(new Set(messages.keys())).length > 0 && [...messages.keys()].some((id) => /[\d+/]/.test(id))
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

/** Where most ids look like hashes of one length, the patterns that give such ids. */
function idPatternsLike(ids: ReadonlySet<string>): string[] {
  const hashes = [...ids].filter((id) => /^[\w+/=-]+$/.test(id))
  const length = hashes.map((id) => id.length).sort((left, right) => left - right)[hashes.length >> 1]
  const typical = hashes.filter((id) => id.length === length)
  if (typical.length <= ids.size / 2) return []
  const encoding = typical.every((id) => /^[\da-f]+$/.test(id)) ? 'hex' : 'base64'
  return ['sha512', 'sha1', 'sha256', 'md5'].map((hash) => `[${hash}:contenthash:${encoding}:${length}]`)
}
