import { getOctokit } from '@actions/github'
import { retry } from '@octokit/plugin-retry'
import { throttling } from '@octokit/plugin-throttling'
import { type Purpose, Refusal } from '../git/refusal.ts'
import { messageOf } from '../model/errors.ts'

type Octokit = ReturnType<typeof getOctokit>
type Plugin = Parameters<typeof getOctokit>[2]

/** GitHub's API, for one repository. */
export interface Api {
  repository: { owner: string; repo: string }
  /** Whatever goes wrong in `call` comes back as a Refusal. */
  ask<T>(purpose: Purpose, call: (octokit: Octokit) => Promise<T>): Promise<T>
}

interface Failure extends Error {
  status?: number
  response?: { headers: Record<string, unknown> }
}

const LONGEST_WAIT_SECONDS = 300
const RATE_LIMIT_RETRIES = 3

/** The throttling plugin knows a secondary limit only by its words, but any 429 asks for the same wait. */
const everyLimitNamed: Plugin = (octokit) => {
  octokit.hook.error('request', (error: Failure) => {
    const isPrimary = error.response?.headers['x-ratelimit-remaining'] === '0'
    if (error.status === 429 && !isPrimary && !/secondary rate/i.test(error.message)) {
      error.message += ' (secondary rate limit)'
    }
    throw error
  })
}

export function connect(token: string, repository: string, log: (line: string) => void): Api {
  function onLimit(seconds: number, _request: unknown, _octokit: unknown, retries: number): boolean {
    const waits = seconds <= LONGEST_WAIT_SECONDS && retries < RATE_LIMIT_RETRIES
    if (waits) log(`GitHub's rate limit was reached. Waiting ${seconds} s.`)
    return waits
  }
  const options = {
    userAgent: 'g11n-sync',
    throttle: { onRateLimit: onLimit, onSecondaryRateLimit: onLimit },
    // A 429 is left to the throttling plugin, which waits as long as it is told to.
    retry: { retries: 2, doNotRetry: [400, 401, 403, 404, 409, 410, 422, 429, 451] },
    // Octokit would print the server's words as they come, workflow commands included.
    log: { debug() {}, info() {}, warn() {}, error() {} },
  }
  const octokit = getOctokit(token, options, everyLimitNamed, throttling, retry)
  const [owner = '', repo = ''] = repository.split('/')
  return {
    repository: { owner, repo },
    async ask(purpose, call) {
      try {
        return await call(octokit)
      } catch (error) {
        const words = messageOf(error).replace(/ - https:\/\/\S+/, '')
        throw new Refusal(words.replace(/\s+/g, ' ').slice(0, 1000), purpose, (error as Failure).status)
      }
    },
  }
}
