import { setTimeout as sleep } from 'node:timers/promises'

/** How many seconds to wait after this many failures in a row. Undefined gives up, and the error is thrown on. */
export type RetryPolicy = (error: unknown, failures: number) => number | undefined

/** Calls `attempt` until it succeeds or the policy gives up. `attempt` is told how often it has failed so far. */
export async function retry<T>(
  attempt: (failures: number) => Promise<T>,
  policy: RetryPolicy,
  cancel?: AbortSignal,
): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(failures)
    } catch (error) {
      const seconds = policy(error, failures + 1)
      if (seconds === undefined) throw error
      await sleep(seconds * 1000, undefined, { signal: cancel })
    }
  }
}

/** One further try after each of these pauses, as long as the error is of a kind that may pass. */
export function afterPauses(seconds: readonly number[], mayPass: (error: unknown) => boolean): RetryPolicy {
  return (error, failures) => (mayPass(error) ? seconds[failures - 1] : undefined)
}
