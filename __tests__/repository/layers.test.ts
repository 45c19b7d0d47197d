import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { project } from '../support/project.ts'

// dependency-cruiser passes over the files of a TypeScript version that it does not support, so an upgrade could turn
// the check off without a word.
test('the check of the layers sees each kind of wrong import', () => {
  const { root } = project({
    'src/plan/plan.ts': 'export type Plan = string',
    'src/cli/downward.ts': "import '../plan/plan.ts'",
    'src/model/type.ts': "import type { Plan } from '../plan/plan.ts'",
    'src/text/dynamic.ts': "export const load = () => import('../plan/plan.ts')",
    'src/files/sideways.ts': "import '../icu/a.ts'",
    'src/icu/a.ts': "import type { B } from './b.ts'",
    'src/icu/b.ts': "import type { A } from './a.ts'",
    'src/unlisted/alone.ts': 'export {}',
  })
  const args = ['src', '--config', resolve('.dependency-cruiser.js')]
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/depcruise'), args, {
    cwd: root,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
  })
  expect(status).toBeGreaterThan(0)
  expect(stdout.match(/(?<=error )\S+: \S+/g).sort()).toEqual([
    'files-imports-only-lower-layers: src/files/sideways.ts',
    'in-no-layer: src/unlisted/alone.ts',
    'model-imports-only-lower-layers: src/model/type.ts',
    'no-cycle: src/icu/a.ts',
    'text-imports-only-lower-layers: src/text/dynamic.ts',
  ])
})
