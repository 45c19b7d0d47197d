import { spawnSync } from 'node:child_process'
import { cpSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { buildSync } from 'esbuild'
import { expect } from 'vitest'
import { project } from './project.ts'

/** A copy of the example app that can import the repository's packages. */
export function exampleApp() {
  const app = project()
  cpSync('examples/app', app.root, { recursive: true })
  symlinkSync(resolve('node_modules'), join(app.root, 'node_modules'))
  return app
}

/** The app's page with 1, 3 and 5 items, as real react-intl renders it, and whether its catalog was already parsed. */
export function renderExampleApp(app, locale) {
  const contents = `
    import { renderToStaticMarkup } from 'react-dom/server'
    import { App, loadLanguage } from './src/App.tsx'
    loadLanguage('${locale}').then((initial) => {
      const pages = [1, 3, 5].map((items) => renderToStaticMarkup(<App initial={initial} initialItems={items} />))
      console.log(JSON.stringify({ pages, parsed: Array.isArray(initial.messages['cart.title']) }))
    })`
  const outfile = join(app.root, 'render.cjs')
  const stdin = { contents, loader: 'tsx', resolveDir: app.root }
  buildSync({ stdin, jsx: 'automatic', bundle: true, platform: 'node', outfile })
  const { stdout, stderr } = spawnSync(process.execPath, [outfile], { encoding: 'utf8' })
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}
