import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { shellCommand } from '../../src/text/shell.ts'
import { code, dist, node, project } from '../support/project.ts'

test.runIf(process.platform === 'linux')('colour is for a terminal, unless NO_COLOR is set', () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': '' })
  const command = shellCommand([node, join(dist, 'cli.js'), 'check', 'src', 'lang'])
  function inTerminal(env) {
    const { status, stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
      cwd: app.root,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
    })
    expect(status).toBe(1)
    return stdout
  }
  const isRed = (output) => [output.includes('out of date'), output.includes('\u001b[31m')]
  expect(isRed(inTerminal({}))).toEqual([true, true])
  expect(isRed(inTerminal({ NO_COLOR: '1' }))).toEqual([true, false])
  expect(isRed(app.run('check src lang', { env: { NO_COLOR: '' }, status: 1 }).stdout)).toEqual([true, false])
})

test('every word of a suggested command stays one word in a shell', () => {
  const words = ['a b', "it's", '$(x) `y`', '*.ts', '#a', '~', '', '[sha512:contenthash]', 'a;b', 'a\\b']
  expect(spawnSync('sh', ['-c', `printf '%s\\n' ${shellCommand(words)}`], { encoding: 'utf8' }).stdout).toBe(
    `${words.join('\n')}\n`,
  )
})

test('a change at the end of a long text is shown', () => {
  const long = 'This sentence goes on for long enough that its end would be cut from any report that shortened it: '
  const app = project({ 'src/a.ts': code({ a: `${long}before` }), 'lang/de.json': { a: 'Wort' } })
  app.run('update src lang')
  app.write({ 'src/a.ts': code({ a: `${long}after` }) })
  expect(app.run('update src lang').stdout).toMatch(/~ a +"….*before" → "….*after"/)
})
