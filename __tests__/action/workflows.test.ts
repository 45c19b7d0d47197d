import { globSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { runAction } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import { driftedShop } from '../support/github/shop.ts'
import { scratchFolder } from '../support/project.ts'
import { workflowErrors } from '../support/workflow-errors.ts'

const root = join(import.meta.dirname, '../..')
const read = (path) => readFileSync(join(root, path), 'utf8')
const action = parse(read('action.yml'))

const ownSteps = (steps) => steps.filter(({ uses }) => uses === './' || uses?.startsWith('OWNER/g11n-sync@'))
const stepsOf = (workflow) => ownSteps(Object.values(workflow.jobs).flatMap((job) => job.steps))

function expectKnownInputs(steps) {
  expect(steps).not.toEqual([])
  expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(steps.flatMap((step) => Object.keys(step.with))))
}

test("GitHub's parser accepts action.yml, and would notice a fault", () => {
  const outfile = join(scratchFolder(), 'action-parser.cjs')
  const entryPoints = ['@actions/workflow-parser/actions/index']
  buildSync({ absWorkingDir: root, entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' })
  const { parseAction } = createRequire(import.meta.url)(outfile)
  const silent = { error() {}, info() {}, verbose() {} }
  const errorsIn = (content) => parseAction({ name: 'action.yml', content }, silent).context.errors.getErrors()
  expect(errorsIn(read('action.yml'))).toEqual([])
  expect(errorsIn(read('action.yml').replace('node24', 'node9'))).not.toEqual([])
})

test.each(globSync('{examples,.github}/workflows/*.yml', { cwd: root }))('%s is sound', async (path) => {
  expect(await workflowErrors(read(path))).toEqual([])
  const workflow = parse(read(path))
  expect(workflow).toHaveProperty('concurrency.group')
  expect(workflow).toHaveProperty('permissions.contents')
  expect('merge_group' in workflow.on).toBe('pull_request' in workflow.on)
  expectKnownInputs(stepsOf(workflow))
})

test('the steps in docs/github.md are sound', async () => {
  const steps = [...read('docs/github.md').matchAll(/^```yaml\n(.*?)^```/gms)].flatMap(([, block]) => parse(block))
  const workflow = { on: 'push', jobs: { sync: { 'runs-on': 'ubuntu-latest', steps } } }
  expect(await workflowErrors(JSON.stringify(workflow))).toEqual([])
  expectKnownInputs(ownSteps(steps))
})

describe.concurrent('with the permissions that it grants', () => {
  test.each([
    ['check', 1, 'none'],
    ['scheduled-sync', 0, 'created'],
    ['manual', 0, 'created'],
  ])('the %s example does its job', async (name, status, operation) => {
    const workflow = parse(read(`examples/workflows/${name}.yml`).replace('${{ inputs.mode }}', 'pr'))
    const hub = await driftedShop()
    hub.tokens[TOKEN] = { login: 'github-actions[bot]', ...workflow.permissions }
    const run = await runAction(hub, stepsOf(workflow)[0].with, { status })
    expect(run).toMatchObject({ status, warnings: '', outputs: { changed: 'true', operation } })
  })
})
