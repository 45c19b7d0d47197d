import { formatWhere, UserError } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import { MassRemoval } from '../plan/removal-guard.ts'
import { catalogTotals } from '../report/tally.ts'
import type { SyncResult } from '../sync/result.ts'
import { groupBy } from '../text/collections.ts'
import { count, quote } from '../text/words.ts'
import type { Choices } from './choices.ts'
import { NO_EXTRACTED_FILE } from './choose-layout.ts'
import { chooseDraftLocales, type LanguageList } from './draft-locales.ts'
import type { Proposal } from './propose-project.ts'
import { chooseSyntaxByTexts } from './runtime.ts'

/** Runs `check` in memory with these projects. */
export type Trial = (projects: readonly Choices[]) => Promise<SyncResult | UserError>

/** Their findings say that the settings do not fit the project, more than that something in it is wrong. */
const ABOUT_THE_SETUP: readonly string[] = [
  'missing-text',
  'kept-id',
  'dynamic-id',
  'source-mismatch',
  'unreadable-source',
]

/**
 * Proves the proposals for one set of locale files by trial runs. Where the first `update` would remove or reword many
 * messages, or `check` would bury its findings under one rule's, the settings are changed and say why.
 */
export async function settle(
  proposals: readonly Proposal[],
  trial: Trial,
  lists: readonly LanguageList[],
): Promise<Choices[]> {
  let projects = proposals.map(({ choices }) => choices)
  let result = await trial(projects)

  // The script's --throws may stop at a fault that the project has lived with.
  if (stopsEarly(result) && projects.some(({ throws }) => throws)) {
    const lenient = proposals.map(withoutThrows)
    const other = await trial(lenient.map(({ choices }) => choices))
    if (!stopsEarly(other)) return settle(lenient, trial, lists)
  }

  const shortfall = proposals.every(({ fromCatalog }) => fromCatalog) ? whereCodeFallsShort(result) : undefined
  if (shortfall) {
    const messagesFrom = { value: 'catalog', why: shortfall }
    const others = proposals.map(({ fromCatalog }) => ({ ...fromCatalog, 'messages-from': messagesFrom }))
    const other = await trial(others)
    if (!(other instanceof UserError)) [projects, result] = [others, other]
  }

  const otherPattern = proposals[0]?.otherPattern
  if (otherPattern) {
    const others = projects.map((project) => ({ ...project, 'locale-pattern': otherPattern }))
    const other = await trial(others)
    if (misfit(other) < misfit(result)) [projects, result] = [others, other]
  }

  const syntax = result instanceof UserError || projects[0]?.syntax ? {} : chooseSyntaxByTexts(sourceTexts(result))
  if (syntax.syntax) {
    projects = projects.map((project) => ({ ...project, ...syntax }))
    result = await trial(projects)
  }

  if (result instanceof UserError) return projects
  const againstFloods = { ...rulesToTurnOff(result), ...chooseDraftLocales(result, lists) }
  const settled = projects.map((project) => ({ ...project, ...againstFloods }))
  return settled.map((project) => withoutNeedlessFile(project, result))
}

/** A mass removal is refused only after everything has been read. */
const stopsEarly = (result: SyncResult | UserError) => result instanceof UserError && !(result instanceof MassRemoval)

function withoutThrows({ choices, fromCatalog, otherPattern }: Proposal): Proposal {
  const without = ({ throws: _, ...others }: Choices): Choices => others
  return { choices: without(choices), fromCatalog: fromCatalog && without(fromCatalog), otherPattern }
}

const countMessages = ({ groups }: SyncResult) => catalogTotals(groups).messages

const sourceTexts = ({ groups }: SyncResult) =>
  groups.flatMap(({ messages }) => [...messages.values()].flatMap(({ text }) => text ?? []))

const setupFindings = ({ findings }: SyncResult) => findings.filter(({ rule }) => ABOUT_THE_SETUP.includes(rule))

const misfit = (result: SyncResult | UserError) =>
  result instanceof UserError ? Number.POSITIVE_INFINITY : setupFindings(result).length

/** Why the code cannot be trusted to say which messages exist. A few differences are only drift. */
function whereCodeFallsShort(result: SyncResult | UserError): string | undefined {
  if (result instanceof MassRemoval) return 'the code declares only a small part of the translated messages'
  if (result instanceof UserError) return undefined
  const total = countMessages(result) + result.messages.removed.length
  const removed = result.messages.removed.length
  const reworded = result.files.filter(({ role }) => role === 'source-catalog').flatMap(({ updated }) => updated).length
  const differing = reworded + result.findings.filter(({ rule }) => rule === 'source-mismatch').length

  if (result.kept.length > Math.max(3, total / 10)) {
    return `the code uses ${count(result.kept.length, 'id')} that no descriptor declares`
  }
  if (removed + differing <= Math.max(3, total / 20)) return undefined
  return removed > differing
    ? `the code does not declare ${count(removed, 'message')}, which an update would otherwise remove`
    : `the catalog and the code differ on ${count(differing, 'message')}`
}

/** The rules with the most findings about the setup, until what is left can be read. */
function rulesToTurnOff(result: SyncResult): Choices {
  const findings = setupFindings(result)
  const bearable = Math.max(20, countMessages(result) / 50)
  const largestFirst = [...groupBy(findings, ({ rule }) => rule)].sort(
    ([, left], [, right]) => right.length - left.length,
  )
  const value: Record<string, string> = {}
  const reasons: string[] = []
  let left = findings.length
  for (const [rule, same] of largestFirst) {
    if (left <= bearable) break
    left -= same.length
    value[rule] = 'off'
    reasons.push(`${rule} would have ${count(same.length, 'finding')}, ${causeOf(same, result)}`)
  }
  return reasons.length > 0 ? { rules: { value, why: reasons.join('; ') } } : {}
}

function causeOf(findings: readonly [Finding, ...Finding[]], { groups }: SyncResult): string {
  const isKnown = (id: string) => groups.some(({ messages }) => messages.has(id))
  const prefixes = findings.flatMap(({ id = '' }) => {
    const prefix = /^[^.:/]+[.:/]/.exec(id)?.[0]
    return prefix && isKnown(id.slice(prefix.length)) ? [prefix] : []
  })
  const [usual] = [...groupBy(prefixes, (prefix) => prefix).values()].sort((left, right) => right.length - left.length)
  if (usual && usual.length > findings.length / 3) {
    return `since the code puts ${quote(usual[0])} before the ids and the catalog does not`
  }
  return `the first at ${formatWhere(findings[0])}`
}

/** A project whose files are all current is not made out of date by a file that it never had. */
function withoutNeedlessFile(project: Choices, { files, managed }: SyncResult): Choices {
  // With its texts in a catalog, a project has no other record by which a fill could follow its source text.
  if (project['messages-from']) return project
  const [only, ...others] = files
  const hasLocales = managed.some(({ locale }) => locale !== undefined)
  if (only?.role !== 'extracted' || only.before || others.length > 0 || !hasLocales) return project
  return { ...project, 'extracted-file-name': NO_EXTRACTED_FILE }
}
