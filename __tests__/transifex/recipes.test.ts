import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { code, project } from '../support/project.ts'
import { workflowErrors } from '../support/workflow-errors.ts'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')
const blocks = (language) =>
  [...read('docs/platforms.md').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, kind]) => kind === language)
    .map(([, , text]) => text)

it('has three workflows that GitHub would accept, with inputs that the Action has', async () => {
  const { inputs } = parse(read('action.yml'))
  expect(blocks('yaml')).toHaveLength(3)
  for (const workflow of blocks('yaml')) {
    expect(await workflowErrors(workflow)).toEqual([])
    const steps = Object.values(parse(workflow).jobs).flatMap((job) => job.steps)
    const used = steps
      .filter(({ uses }) => uses?.startsWith('OWNER/g11n-sync@'))
      .flatMap((step) => Object.keys(step.with ?? {}))
    expect(Object.keys(inputs)).toEqual(expect.arrayContaining(used))
  }
})

it("has a crowdin.yml whose commits start the check, and whose files are the recipe's", () => {
  const { commit_message, append_commit_message, files } = parse(blocks('yml')[0])
  expect([commit_message.includes('skip'), append_commit_message]).toEqual([false, false])
  expect(files).toMatchObject([
    { source: `/${JSON.parse(blocks('json')[1])['source-catalog']}`, skip_untranslated_strings: true },
  ])
})

it('would notice a faulty workflow', async () => {
  expect(await workflowErrors(blocks('yaml')[0].replace('17 5 * * 1', '17 25 * * 1'))).toHaveLength(1)
})

it.each(blocks('json'))('has a config with which update writes the source catalog: %#', (config) => {
  const app = project({ 'g11n-sync.json': config, 'src/app.js': code({ pay: 'Pay' }) })
  expect(app.run('update').status).toBe(0)
  expect(app.json(JSON.parse(config)['source-catalog'])).toEqual({ pay: 'Pay' })
})
