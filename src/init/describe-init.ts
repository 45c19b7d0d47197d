import { causeWithPlace, UserError } from '../model/errors.ts'
import { plainText } from '../report/escape.ts'
import { catalogTotals, removedTranslations } from '../report/tally.ts'
import { SETTINGS } from '../settings/table.ts'
import type { SyncResult } from '../sync/result.ts'
import { count, listOf } from '../text/words.ts'
import type { Choice, Choices } from './choices.ts'
import type { InitPlan } from './plan-init.ts'
import { PLACEHOLDER_ACTION } from './workflow.ts'

const MOST_NOTES = 5

/** What init chose and why, what it wrote, and what to do next. */
export function describeInit(plan: InitPlan, dryRun: boolean): string {
  const { projects, notes, writes, existing, trial } = plan
  const placeholder = writes.find(({ after }) => after?.includes(PLACEHOLDER_ACTION))
  const paragraphs = [
    ...projects.map(describeProject),
    notes.length > MOST_NOTES + 1
      ? [...notes.slice(0, MOST_NOTES), `Passed over ${notes.length - MOST_NOTES} more.`]
      : notes,
    ...(dryRun ? writes.map(({ path, after }) => [`Would write ${path}:`, ...indented(String(after))]) : []),
    [
      ...existing.map((path) => `${path} is there already, and was left as it is.`),
      ...(dryRun ? [] : writes.map(({ path }) => `Wrote ${path}`)),
    ],
    trial instanceof UserError ? describeRefusal(trial) : describeTrial(trial),
    [
      ...(placeholder
        ? [`In ${placeholder.path}, replace OWNER with the GitHub account that has your copy of g11n-sync.`]
        : []),
      ...(projects.some((project) => project['transifex-resource'])
        ? ['For a weekly push and pull with Transifex, add the workflow in docs/platforms.md of g11n-sync.']
        : []),
    ],
  ]
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => line.replace(/\S.*/s, plainText)).join('\n'))
    .join('\n\n')}\n`
}

const indented = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line && `  ${line}`)

function describeProject(project: Choices): string[] {
  const lines = [`Settings for ${project['lang-dir']?.value}`]
  let reason = ''
  for (const name of SETTINGS.keys()) {
    const choice = project[name]
    if (!choice) continue
    lines.push(`  ${name}: ${shown(choice.value)} (${choice.why === reason ? 'likewise' : choice.why})`)
    reason = choice.why
  }
  return lines
}

function shown(value: Choice['value']): string {
  if (Array.isArray(value)) return value.length > 6 ? listOf(value, 4) : value.join(', ') || 'none'
  return typeof value === 'object' ? shown(Object.entries(value).map((pair) => pair.join('='))) : String(value)
}

function describeRefusal(error: UserError): string[] {
  return ['With these settings, `g11n-sync check` stops:', `  ${causeWithPlace(error)}`, `  ${error.fix}`]
}

function describeTrial({ files, findings, groups, messages, retired }: SyncResult): string[] {
  const totals = catalogTotals(groups)
  const lines = [`A trial run found ${count(totals.messages, 'message')} and ${count(totals.locales, 'locale')}.`]
  if (files.length === 0) lines.push('Nothing is out of date.')
  else {
    const paths = listOf(
      files.map(({ path }) => path),
      3,
    )
    lines.push(`Out of date: ${paths}. \`g11n-sync check\` shows the changes, and \`g11n-sync update\` makes them.`)
  }
  const newRecord = files.find(({ role, before }) => role === 'extracted' && !before)
  if (newRecord) {
    lines.push(`${newRecord.path} is new. It records the source texts, so that a change of one is noticed: commit it.`)
  }
  const reworded = files.filter(({ role, updated }) => role === 'source-catalog' && updated.length > 0)
  for (const { path, updated } of reworded) {
    lines.push(`In ${path}, that would change ${count(updated.length, 'message')} to what the code says.`)
  }
  const lost = removedTranslations(messages.removed)
  if (lost > 0) {
    const fate = retired.length > 0 ? ', and keep them in the retired file' : ''
    lines.push(
      `That would remove ${count(lost, 'translation')} of ids that are not in the code${fate}. If they are in use, set keep first.`,
    )
  }
  if (totals.locales === 0)
    lines.push('To add a language, create an empty file such as de.json in lang-dir, and run `g11n-sync update`.')
  const unreadable = findings.filter(({ rule }) => rule === 'unreadable-source').map(({ file }) => file)
  if (unreadable.length > 0)
    lines.push(`No id is pruned until you mend or ignore what cannot be read: ${listOf(unreadable, 3)}.`)
  const errors = findings.filter(({ level }) => level === 'error').length
  if (errors > 0) {
    lines.push(
      `\`g11n-sync check\` reports ${count(errors, 'error')} in the present texts. The workflow fails only on new ones.`,
    )
  }
  return lines
}
