import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

// `translate` wrote these projects with Apertium. Then `language` was edited, `cart` reworded and `week` removed.
// Never edit or regenerate them to make a test pass.
const STORED = join(import.meta.dirname, 'machine-marks')

const found = ({ findings }) => findings.map(({ rule, id }) => `${rule} ${id}`).sort()

describe.each(['recorded', 'unrecorded'])('with translations %s', (name) => {
  function stored() {
    const app = project()
    cpSync(join(STORED, name), app.root, { recursive: true })
    return app
  }

  test("the files have no drift, and tell a machine's texts from a person's", () => {
    const app = stored()
    const report = app.report('check')
    expect([report.changed, found(report)]).toEqual([false, ['stale cart', 'unreviewed add', 'unreviewed cart']])
    // Only `cart`: the copy of `brand` is the machine's own answer.
    expect(app.run('translate --translator apertium --dry-run').output).toContain('Would send 1 text (es 1)')
  })

  test("a retired text comes back as a machine's", () => {
    const app = stored()
    app.write({ 'src/more.js': code({ week: 'This week' }) })
    expect(found(app.report('update'))).toContain('unreviewed week')
  })
})
