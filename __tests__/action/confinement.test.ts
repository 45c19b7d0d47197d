import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { startJob } from '../support/github/runner.ts'
import { driftedShop, shopFiles } from '../support/github/shop.ts'
import { project } from '../support/project.ts'

describe.concurrent('nothing outside the workspace or in .git is read or written', () => {
  const link = (name, target) => (job, outside) => symlinkSync(join(outside, target), join(job.root, name))

  test.each([
    ['working-directory', (_job, outside) => ({ 'working-directory': outside })],
    ['config', (_job, outside) => ({ config: join(outside, 'g11n-sync.json') })],
    ['lang-dir', (_job, outside) => ({ 'lang-dir': join(outside, 'lang') })],
    ['the config file', (job) => job.write({ 'g11n-sync.json': { 'lang-dir': 'lang', 'compile-dir': '.git/hooks' } })],
    ['a glob in extra', (_job, outside) => ({ extra: join(outside, 'lang/extracted-*.json') })],
    ['a glob that climbs', () => ({ 'source-dir': '*/../../*/src' })],
    ['a linked source folder', link('src/shared', 'src')],
    [
      'a link to a file yet to be written',
      (job, outside) => link('ids.d.ts', 'new')(job, outside) ?? { 'types-file': 'ids.d.ts' },
    ],
    ['a linked locale file', link('lang/fr.json', 'lang/de.json')],
    ['a linked folder', (job, outside) => link('away', '.')(job, outside) ?? { 'working-directory': 'away' }],
  ])('through %s', async (_what, prepare) => {
    const job = startJob(await driftedShop())
    const outside = project(shopFiles())
    const before = outside.snapshot()
    const run = await job.runAction({ mode: 'write', ...prepare(job, outside.root) }, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining('neither reads nor writes') })
    expect(outside.snapshot()).toEqual(before)
    expect(job.exists('.git/hooks')).toBe(false)
  })
})
