import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkOutTestMerge, commitAll, git } from '../local-pull-request.ts'

/** The Markdown that the picture shows. It is written together with the picture, so it tells whether that is current. */
export const SUMMARY_FILE = 'docs/images/summary.md'

/** The pull request rewords a text, renames an id and breaks a translation's placeholder. */
const EDITS = [
  ['src/Cart.tsx', 'Your cart', 'Your basket'],
  ['src/Cart.tsx', 'cart.shipping', 'cart.delivery'],
  ['lang/pl.json', '{items,', '{produkty,'],
] as const

/** The major tag, so that a release does not outdate the picture. */
const ACTION = { GITHUB_ACTION_REPOSITORY: 'OWNER/g11n-sync', GITHUB_ACTION_REF: 'v0' }

/** The job summary that the Action in the folder `dist` writes for a pull request to the example app. */
export function summaryOfPullRequest(dist: string, scratch: string): string {
  const origin = join(scratch, 'origin')
  cpSync('examples/app', origin, { recursive: true })
  git(origin, 'init', '--quiet', '--initial-branch=feature')
  const base = commitAll(origin)
  for (const [path, before, after] of EDITS) {
    writeFileSync(join(origin, path), readFileSync(join(origin, path), 'utf8').replace(before, after))
  }
  const { cwd, env } = checkOutTestMerge({ origin, base, head: commitAll(origin) }, scratch)

  const { status, stdout, stderr } = spawnSync(process.execPath, [join(dist, 'index.js')], {
    cwd,
    env: { PATH: process.env.PATH, ...env, ...ACTION },
    encoding: 'utf8',
  })
  if (status !== 1) throw new Error(`The check was to fail with 1, but exited with ${status}:\n${stdout}${stderr}`)
  return readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')
}
