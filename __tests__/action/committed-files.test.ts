import { describe, expect, test } from 'vitest'
import { onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { BOT_BRANCH, CATALOGS, driftedShop, NEW_MESSAGE, shop, shopFiles } from '../support/github/shop.ts'

const mode = 'commit'

describe.concurrent('line ends', () => {
  const autocrlf = { config: '[core]\nautocrlf = true\n' }
  const addedLines = (hub) => hub.git('diff --numstat main~1 main -- lang/de.json')

  test('stay LF in the commit under core.autocrlf', async () => {
    const hub = await driftedShop()
    const job = startJob(hub, onSchedule(hub), autocrlf)
    expect(job.read('lang/de.json')).toContain('\r\n')
    await job.runAction({ mode })
    expect(hub.read('main', 'lang/de.json')).not.toContain('\r')
    expect((await job.runAction({ mode })).outputs.changed).toBe('false')
  })

  test('stay CRLF in a file that was committed so', async () => {
    const hub = await shop()
    hub.push('main', { ...NEW_MESSAGE, 'lang/de.json': shopFiles()['lang/de.json'].replaceAll('\n', '\r\n') })
    await startJob(hub, onSchedule(hub), autocrlf).runAction({ mode })
    expect(addedLines(hub)).toBe('2\t1\tlang/de.json')
  })

  test('alone make no pull request', async () => {
    const hub = await shop()
    const job = startJob(hub, onSchedule(hub), autocrlf)
    job.write({ 'lang/de.json': shopFiles()['lang/de.json'] })
    expect((await job.runAction({ mode: 'pr' })).outputs).toMatchObject({ operation: 'none', changed: 'false' })
  })
})

describe.concurrent('the files of the commit', () => {
  test('are named literally, keep their mode, and are written through a link', async () => {
    const folder = ':(top) [a] *ü'
    const hub = await shop()
    const files = { [`${folder}/de.json`]: {}, [`${folder}/fr.json`]: '../french.json', 'french.json': {} }
    const before = hub.push('main', files, {
      modes: { [`${folder}/de.json`]: '100755', [`${folder}/fr.json`]: '120000' },
    })
    await runAction(hub, { mode, 'lang-dir': folder, 'extracted-file-name': 'none' })
    expect(hub.changed(before, 'main')).toEqual([`${folder}/de.json`, 'french.json'])
    expect(hub.git(['diff', '--summary', before, 'main'])).toBe('')
  })

  test('leave out what git ignores, and say so for a catalog', async () => {
    const hub = await driftedShop()
    hub.push('main', { '.gitignore': 'fr.json\ncompiled\n' })
    const run = await runAction(hub, { mode: 'pr', locales: 'en,de,fr', 'compile-dir': 'compiled' })
    expect(hub.changed('main', BOT_BRANCH)).toEqual(CATALOGS)
    expect(JSON.parse(run.outputs['changed-files'])).toEqual(CATALOGS)
    expect(run.warnings).toContain('because git ignores them: lang/fr.json.')
  })

  test.each([
    ['a submodule', { kit: 'a'.repeat(40) }, 'would replace "kit"'],
    ['Git LFS', { '.gitattributes': 'kit/* filter=lfs\n' }, 'kept in Git LFS'],
  ])('are refused in %s', async (_where, files, cause) => {
    const hub = await shop()
    hub.push('main', files, { modes: { kit: '160000' } })
    const job = startJob(hub)
    job.write({ 'kit/de.json': {} })
    expect((await job.runAction({ mode, 'lang-dir': 'kit' }, { status: 2 })).errors).toContain(cause)
    expect(hub.writes()).toEqual([])
  })
})
