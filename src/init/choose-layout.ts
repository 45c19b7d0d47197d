import { causeWithPlace, orUndefined } from '../model/errors.ts'
import { parseSetting } from '../settings/parse-setting.ts'
import { SETTINGS } from '../settings/table.ts'
import { count, listOf } from '../text/words.ts'
import type { FoundCatalog } from './catalogs.ts'
import type { Choice, Choices } from './choices.ts'
import { isCompiled, type LocaleSet } from './locale-sets.ts'
import type { PlatformEntry } from './platforms.ts'
import type { Code } from './read-code.ts'

export interface LayoutEvidence {
  set: LocaleSet
  code: Code
  sourceLocale: Choice
  sourceCatalog: { catalog: FoundCatalog; why: string } | undefined
  /** The folder has g11n-cli's extracted file, or a script that writes it. */
  hasExtractedFile: boolean
  /** False under `messages-from: catalog`. */
  followsCode: boolean
  entry: PlatformEntry | undefined
  /** Another sign of a platform than its config. */
  trace: string | undefined
}

export const NO_EXTRACTED_FILE: Choice = {
  value: 'none',
  why: 'the project has no such file; remove this line to track stale translations or to translate by machine',
}

/** The settings that describe the files as they are, so that the first run has no reason to rewrite them. */
export function chooseLayout(evidence: LayoutEvidence): Choices {
  const { set, sourceLocale, sourceCatalog, hasExtractedFile, followsCode, entry } = evidence
  const names = set.locales.map(({ name }) => name)
  const found =
    names.length > 0 ? `it has ${count(names.length, 'locale')}: ${listOf(names, 4)}` : 'no locale file is there yet'
  const choices: Choices = { 'lang-dir': { value: set.folder, why: found } }
  Object.assign(choices, withoutRefused(set, sourceLocale))
  if (sourceLocale.value !== 'en') choices['source-locale'] = sourceLocale
  if (sourceCatalog) choices['source-catalog'] = { value: sourceCatalog.catalog.path, why: sourceCatalog.why }
  if (sourceCatalog && followsCode && !hasExtractedFile) {
    choices['extracted-file-name'] = { value: 'none', why: 'the source catalog already records the messages' }
  }
  const ownership = chooseOwnership(evidence)
  // Only a fill needs a record, by which it follows its source text.
  if (!followsCode && (ownership.translations || ownership.untranslated)) {
    choices['extracted-file-name'] = NO_EXTRACTED_FILE
  }
  return { ...choices, ...ownership, ...chooseTransifex(entry) }
}

/** A file that cannot be read would stop every run, so it is left out until someone has looked at it. */
function withoutRefused({ locales, refused }: LocaleSet, sourceLocale: Choice): Choices {
  // Without the source locale's texts the rest may be of no use, so its fault is left to stop the run.
  const leftOut = refused.filter(({ name, error }) => isCompiled(error) || name !== sourceLocale.value)
  const isListed = ({ name }: { name: string }) => !leftOut.some((one) => one.name === name)
  const namesOf = (members: readonly { name: string }[]) => [...new Set(members.map(({ name }) => name))]
  const compiled = leftOut.filter(({ error }) => isCompiled(error))
  const broken = leftOut.filter(({ error }) => !isCompiled(error))
  const reasons = [
    compiled[0] && `what is compiled: ${listOf(namesOf(compiled), 3)}`,
    broken[0] &&
      `what cannot be read: ${listOf(namesOf(broken), 3)}, as at ${causeWithPlace(broken[0].error).replace(/\.$/, '')}`,
  ].filter(Boolean)
  if (reasons.length === 0) return {}
  return {
    locales: {
      value: namesOf([...locales, ...refused].filter(isListed)),
      why: `this leaves out ${reasons.join('; and ')}`,
    },
  }
}

function chooseOwnership(evidence: LayoutEvidence): Choices {
  const { set, code, sourceLocale, sourceCatalog, hasExtractedFile, entry, trace } = evidence
  const readOnly = (why: string): Choices => ({ translations: { value: 'read-only', why } })
  // g11n-cli writes every locale file, and its extracted file has their texts.
  if (hasExtractedFile) return {}
  if (entry) return readOnly(`${entry.file} gives them to ${entry.platform}`)
  if (trace) return readOnly(trace)

  // Measured against the source file, not the code: what the code gained since says nothing of the team's habits.
  const source = sourceCatalog?.catalog ?? set.locales.find(({ name }) => name === sourceLocale.value)?.catalog
  const ids = source?.texts.size ? [...source.texts.keys()] : [...code.messages.keys()]
  const targets = set.locales.filter(({ name }) => name !== sourceLocale.value).map(({ catalog }) => catalog.texts)
  const isObsolete = (id: string) => !source?.texts.has(id) && !code.messages.has(id)
  const obsolete = new Set(targets.flatMap((texts) => [...texts.keys()].filter(isObsolete)))
  if (source?.texts.size && obsolete.size > 0) {
    return readOnly(
      `they have ${count(obsolete.size, 'id')} that ${source.path} has dropped, so something else looks after them`,
    )
  }
  const entries = targets.flatMap((texts) => ids.map((id) => texts.get(id)))
  if (entries.includes(undefined))
    return { untranslated: { value: 'omit', why: 'the files leave out what is not translated' } }
  if (entries.includes(''))
    return { untranslated: { value: 'empty', why: 'the files have "" for what is not translated' } }
  return {}
}

function chooseTransifex(entry: PlatformEntry | undefined): Choices {
  const { resource, mode, languages = {} } = entry?.transifex ?? {}
  const choices: Choices = {}
  const given = [
    ['transifex-resource', resource],
    ['transifex-mode', mode],
    ['transifex-languages', Object.keys(languages).length > 0 ? languages : undefined],
  ] as const
  for (const [name, value] of given) {
    const isUsable = value !== undefined && orUndefined(() => parseSetting(name, value, '/')) !== undefined
    if (isUsable && value !== SETTINGS.get(name)?.default) choices[name] = { value, why: `as in ${entry?.file}` }
  }
  return choices
}
