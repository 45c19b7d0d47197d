import { DEFAULT_LEVELS, type Level, type RuleName } from '../model/rule-names.ts'
import { matchesAny } from '../text/wildcard.ts'
import type { Settings } from './table.ts'

/** The settings of one body of code and its catalog. Paths are absolute. */
export interface Project extends Settings {
  readonly 'lang-dir': string
  /** The config file's folder, else the working directory. Paths stored in files are relative to it. */
  readonly root: string
}

export function isExempt(project: Project, rule: RuleName, id?: string, locale?: string): boolean {
  const covers = (patterns: string[] | undefined, name: string | undefined) =>
    patterns === undefined || (name !== undefined && matchesAny(patterns, name))
  return (
    project.exempt?.some((entry) => entry.rule === rule && covers(entry.ids, id) && covers(entry.locales, locale)) ??
    false
  )
}

/** With a source catalog that people write and no extracted file, only `since` can tell what the texts were before. */
export const plansWithSince = (project: Project): boolean =>
  project['messages-from'] === 'catalog' && project['extracted-file-name'] === 'none'

export function configuredLevel(project: Project, rule: RuleName): Level {
  // Where the catalog is the only home of the texts, an id that it lacks is sure to be shown to users.
  const isGraver = rule === 'missing-text' && project['messages-from'] === 'catalog'
  return project.rules.get(rule) ?? (isGraver ? 'error' : DEFAULT_LEVELS[rule])
}

export const levelFor = (project: Project, rule: RuleName, id?: string, locale?: string): Level =>
  isExempt(project, rule, id, locale) ? 'off' : configuredLevel(project, rule)
