import { setTimeout as sleep } from 'node:timers/promises'
import { Refusal } from '../git/refusal.ts'

const PAUSES_MS = [1000, 4000]

/** The parameter that keeps Octokit from repeating a request by itself. */
export const UNREPEATED = { request: { retries: 0 } }

/** A request that failed may still have been carried out, so it is repeated only after looking for its result. */
export async function createOnce<T>(create: () => Promise<T>, find: () => Promise<T | undefined>): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await create()
    } catch (error) {
      const pause = PAUSES_MS[attempt]
      if (pause === undefined || !(error instanceof Refusal) || (error.status ?? 500) < 500) throw error
      await sleep(pause)
      const created = await find()
      if (created) return created
    }
  }
}
