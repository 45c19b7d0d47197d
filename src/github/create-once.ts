import { Refusal } from '../git/refusal.ts'
import { afterPauses, retry } from '../retry/retry.ts'

const WHILE_SERVER_FAILS = afterPauses([1, 4], (error) => error instanceof Refusal && (error.status ?? 500) >= 500)

/** The parameter that keeps Octokit from repeating a request by itself. */
export const UNREPEATED = { request: { retries: 0 } }

/** A request that failed may still have been carried out, so it is repeated only after looking for its result. */
export async function createOnce<T>(create: () => Promise<T>, find: () => Promise<T | undefined>): Promise<T> {
  return retry(async (failures) => (failures > 0 ? await find() : undefined) ?? create(), WHILE_SERVER_FAILS)
}
