import { cpSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { project } from './project.ts'

/** A copy of the example app that can import the repository's packages. */
export function exampleApp() {
  const app = project()
  cpSync('examples/app', app.root, { recursive: true })
  symlinkSync(resolve('node_modules'), join(app.root, 'node_modules'))
  return app
}
