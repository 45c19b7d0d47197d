import type { FileChange } from '../../model/changes.ts'
import type { UserError } from '../../model/errors.ts'
import type { Finding } from '../../model/finding.ts'
import { RULE_NAMES } from '../../model/rule-names.ts'
import { bracketed, evidenceLines } from '../../report/evidence.ts'
import { groupBy } from '../../text/collections.ts'
import { count, listOf, truncate } from '../../text/words.ts'
import type { Notice } from './log.ts'

export interface Annotation {
  level: 'error' | 'warning' | 'notice'
  title: string
  lines: string[]
  file?: string
  line?: number
}

export interface AnnotationSources {
  failure?: UserError
  /** Files that the run leaves out of date. */
  outdated: readonly FileChange[]
  /** Whose drift that is. */
  cause?: string
  fixCommand?: string
  notices: readonly Notice[]
  findings: readonly Finding[]
}

/** The runner keeps this many of each level from a step, and cuts a message at 4,096 characters. */
const PER_LEVEL = 10
const LINE_LENGTH = 2000

/** The most important first, and no more than GitHub shows. */
export function chooseAnnotations({
  failure,
  outdated,
  cause,
  fixCommand,
  notices,
  findings,
}: AnnotationSources): Annotation[] {
  const all: Annotation[] = []
  if (failure) all.push({ level: 'error', title: 'g11n-sync', lines: [failure.message, failure.fix], ...failure.where })
  if (outdated.length > 0) {
    const paths = listOf(outdated.map(({ path }) => path))
    const lines = [
      `${count(outdated.length, 'file')} to update: ${paths}.`,
      ...(cause ? [cause] : []),
      `Run this and commit: ${fixCommand}`,
    ]
    all.push({ level: 'error', title: 'Translation files are out of date', lines })
  }
  for (const { level, text } of notices) if (level !== 'hint') all.push({ level, title: 'g11n-sync', lines: [text] })
  for (const finding of ruleByRule(findings)) {
    const { level, rule, id, locale, message, fix, file, line } = finding
    const evidence = evidenceLines(finding).map(
      ({ label, before, marked, after }) => `${label}: ${before}${bracketed(marked)}${after}`,
    )
    const title = truncate([rule, id, locale].filter(Boolean).join(' · '), 200)
    all.push({ level, title, lines: [message, ...evidence, fix], file, line })
  }
  return (['error', 'warning', 'notice'] as const)
    .flatMap((level) => all.filter((annotation) => annotation.level === level).slice(0, PER_LEVEL))
    .map((annotation) => ({ ...annotation, lines: annotation.lines.map((line) => truncate(line, LINE_LENGTH)) }))
}

/** The first finding of every rule, then the second of each, so that one noisy rule hides no other. */
function ruleByRule(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ rule }) => rule).values()]
    .flatMap((ofRule) => ofRule.slice(0, PER_LEVEL).map((finding, turn) => ({ finding, turn })))
    .sort((a, b) => a.turn - b.turn || RULE_NAMES.indexOf(a.finding.rule) - RULE_NAMES.indexOf(b.finding.rule))
    .map(({ finding }) => finding)
}
