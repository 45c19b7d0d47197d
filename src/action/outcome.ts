import type { SyncResult } from '../sync/result.ts'

/** How a run ended. */
export interface Outcome {
  result: SyncResult
  /**
   * What became of the drift. `left` fails the run; `written` is on the disk, `delivered` on GitHub, and `passed-on`
   * is the business of another run.
   */
  drift: 'left' | 'written' | 'delivered' | 'passed-on'
  /** One sentence on what was done, which `url` shows. */
  done?: { text: string; url?: string }
}

export function exitCodeOf({ result, drift }: Outcome): number {
  return result.failed || (drift === 'left' && result.files.length > 0) ? 1 : 0
}
