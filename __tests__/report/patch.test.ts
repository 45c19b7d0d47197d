import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { renderPatch } from '../../src/report/patch.ts'
import { repository } from '../support/git.ts'
import { project, scratchFolder } from '../support/project.ts'

test('git apply turns each file into what was planned', () => {
  const line = fc.oneof(
    fc.constantFrom('},\n', 'ä\r\n', '\n', '--- a\n', '\\ x\n', 'open end'),
    fc.nat(30).map((n) => `line ${n}\n`),
  )
  const content = fc.array(line, { minLength: 1, maxLength: 40 })
  const edited = fc.tuple(
    content,
    fc.array(fc.tuple(fc.nat(40), fc.nat(2), fc.array(line, { maxLength: 2 })), { minLength: 1, maxLength: 4 }),
  )
  const pairs = fc.sample(edited, { seed: 3, numRuns: 300 }).map(([lines, edits]) => {
    const after = edits.reduce((all, [at, removed, added]) => all.toSpliced(at, removed, ...added), lines)
    return [Buffer.from(lines.join('')), Buffer.from(after.join(''))]
  })
  const files = [
    ...pairs
      .map(([before, after], index) => ({ path: `lang/${index}.json`, before, after }))
      .filter(({ before, after }) => !before.equals(after)),
    { path: 'new folder/ü "x"\t.json', before: undefined, after: Buffer.from('{}\n') },
    { path: 'blank.json', before: Buffer.alloc(0), after: Buffer.from('{}\n') },
    { path: 'deleted.json', before: Buffer.from('{}'), after: undefined },
    { path: 'utf16.json', before: Buffer.from('\ufeff{\r\n}\r\n', 'utf16le'), after: Buffer.from('{\r\n}\r\n') },
  ]
  const app = project(Object.fromEntries(files.flatMap(({ path, before }) => (before ? [[path, before]] : []))))
  const patch = join(scratchFolder(), 'fix.patch')
  writeFileSync(patch, renderPatch(files))
  repository({}, app.root).git(['apply', patch])
  const onDisk = (path) => (existsSync(join(app.root, path)) ? readFileSync(join(app.root, path)) : undefined)
  expect(files.map(({ path }) => onDisk(path))).toEqual(files.map(({ after }) => after))
})
