/** The versions of a file that git holds while it is in conflict. A side that lacks the file is undefined. */
export interface Stages {
  ancestor: Buffer | undefined
  ours: Buffer | undefined
  theirs: Buffer | undefined
}

/** What git knows of the branches that met in the working tree. Paths are real paths. */
export interface MergeHistory {
  /** The files that are in conflict. `isNeverMerged` is set by the attribute `-merge`, which `binary` includes. */
  unmergedFiles(): Promise<{ path: string; isNeverMerged: boolean }[]>
  stagesOf(path: string): Promise<Stages>
  /**
   * The two commits of each merge that an update may not have seen: a merge, rebase or cherry-pick that is under way,
   * and the merges since this file last changed. Those whose two commits agree on the file are left out.
   */
  mergesSince(path: string): Promise<[string, string][]>
  /** The two commits of the merge, rebase or cherry-pick that is under way. There are none at other times. */
  commitsBeingMerged(): Promise<string[]>
  /** The latest commits that changed one of these files, also on a branch that is being merged. */
  commitsChanging(paths: readonly string[]): Promise<string[]>
  /** Fetches more of a shallow clone's history, and tells whether it did. Only the Action may fetch. */
  deepen?(): Promise<boolean>
  /** Undefined for a file that the commit lacks. */
  filesAt(commit: string, paths: readonly string[]): Promise<(Buffer | undefined)[]>
}
