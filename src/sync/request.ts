import type { CommandFor } from '../checks/rule.ts'
import type { FileTree } from '../files/file-tree.ts'
import type { ShareWork } from '../files/share-work.ts'
import type { Finding } from '../model/finding.ts'
import type { IncomingTranslations } from '../model/incoming.ts'
import type { MergeHistory } from '../model/merge-history.ts'
import type { AcceptSelection } from '../plan/accept.ts'
import type { Project } from '../settings/project.ts'

/** The tree of `since`, whose findings fail nothing. `label` names it in reports. */
export interface Since {
  tree: FileTree
  label: string
}

export interface SyncRequest {
  projects: readonly Project[]
  tree: FileTree
  /** It is not waited for until `tree` has been read. */
  since?: Since | Promise<Since | undefined>
  /** Measure drift against this tree, not against `tree`, so that what an earlier step did to the catalogs counts. */
  against?: FileTree
  /** By `catalogKey`: texts that replace the locale files' own before the merge, in read-only files too. */
  incoming?: ReadonlyMap<string, IncomingTranslations>
  /** Findings made elsewhere, such as on texts left out of `incoming`. They join the run's own. */
  extraFindings?: readonly Finding[]
  /** Join the run's own notes. */
  notes?: readonly string[]
  /** By the real path of an extracted or retired file: its version on each branch that is being merged. They stand in for it. */
  versionsToMerge?: ReadonlyMap<string, readonly Buffer[]>
  /** Stale and machine-made translations to mark as right. */
  accept?: AcceptSelection
  /** Findings point into the files as they will be written, not as they are now. */
  linesAfterWrite?: boolean
  /** Which of these absolute paths git ignores. Asked only about generated files. */
  findIgnored?: (paths: string[]) => Promise<ReadonlySet<string>>
  /** Asked only where the files show signs of a merge. It gives undefined outside a repository. */
  findHistory?: () => Promise<MergeHistory | undefined>
  /** Git may hold conflicts in `tree`. Some leave no sign in the files, so it is asked for them. */
  mayBeMerging?: boolean
  /** Only the files are wanted: the result has no findings and no coverage. */
  withoutRules?: boolean
  /** Lets several syncs share what they find in the code. Without it, only the trees of this one do. */
  share?: ShareWork
  commandFor?: CommandFor
  onProgress?: (step: string) => void
}
