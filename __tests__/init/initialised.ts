import { expect } from 'vitest'
import { project } from '../support/project.ts'

export const scripts = (commands) => ({ name: 'app', scripts: commands })

/** Runs init on a project whose catalogs are current, and sees that `check` then agrees. */
export function initialised(files, prepare = () => {}) {
  const app = project(files)
  prepare(app)
  const { status, output } = app.run('init')
  expect([status, output]).toEqual([0, expect.stringContaining('Nothing is out of date.')])
  expect(app.report('check').files).toEqual([])
  return { ...app, output, config: app.json('g11n-sync.json') }
}

/** The ids `m0`, `m1` and so on, each with the text that `textOf` gives for its number. */
export const many = (length, textOf) => Object.fromEntries(Array.from({ length }, (_, n) => [`m${n}`, textOf(n)]))
