import type { Finding } from '../checks/finding.ts'
import type { FileTree } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'

/** Locale name to id to text. */
export type Translations = ReadonlyMap<string, ReadonlyMap<string, string>>

export interface SyncRequest {
  projects: readonly Project[]
  tree: FileTree
  /** The tree of `since`: findings that it already has fail nothing. `label` names it in reports. */
  since?: { tree: FileTree; label: string }
  /** Measure drift against this tree, not against `tree`, so that what an earlier step did to the catalogs counts. */
  against?: FileTree
  /** By absolute `lang-dir`: texts that replace the locale files' own before the merge, in read-only files too. */
  incoming?: ReadonlyMap<string, Translations>
  /** Findings made elsewhere, such as on texts left out of `incoming`. They join the run's own. */
  extraFindings?: readonly Finding[]
  /** Join the run's own notes. */
  notes?: readonly string[]
  /** Stale translations to mark as still right. An empty list stands for all. */
  accept?: { ids: readonly string[]; locales: readonly string[] }
  /** Findings point into the files as they will be written, not as they are now. */
  linesAfterWrite?: boolean
  /** Which of these absolute paths git ignores. Asked only about generated files. */
  findIgnored?: (paths: string[]) => Promise<ReadonlySet<string>>
  /** A command line that runs a subcommand with this run's settings, for the fixes that findings suggest. */
  commandFor?: (subcommand: string, words: string[]) => string
  onProgress?: (step: string) => void
}
