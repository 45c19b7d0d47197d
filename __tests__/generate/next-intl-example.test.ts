import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { project } from '../support/project.ts'

const RENDER = `
  import { renderToStaticMarkup } from 'react-dom/server'
  import { IntlProvider } from 'use-intl'
  import messages from './messages/de.json'
  import { Cart } from './src/Cart.tsx'
  const errors = []
  const page = renderToStaticMarkup(
    <IntlProvider locale="de" timeZone="UTC" messages={messages} onError={({ code }) => errors.push(code)}>
      <Cart count={2} status="sent" />
    </IntlProvider>,
  )
  console.log(JSON.stringify({ page, errors }))`

function example() {
  const app = project()
  cpSync('examples/next-intl', app.root, { recursive: true })
  symlinkSync(resolve('node_modules'), join(app.root, 'node_modules'))
  return app
}

function render({ root }) {
  const outfile = join(root, 'render.cjs')
  const stdin = { contents: RENDER, loader: 'tsx', resolveDir: root }
  buildSync({ stdin, jsx: 'automatic', bundle: true, platform: 'node', outfile })
  return JSON.parse(spawnSync(process.execPath, [outfile], { encoding: 'utf8' }).stdout)
}

test('the next-intl example is up to date, and the real use-intl renders it', () => {
  const app = example()
  expect(app.report('check')).toMatchObject({ changed: false, findings: [] })
  expect(render(app)).toEqual({
    page: '<main><h1>Dein Warenkorb</h1><p>2 Produkte</p><p>Der Versand ist <b>kostenlos</b>.</p><p>Unterwegs</p></main>',
    errors: [],
  })
})

test('a key that use-intl misses is a missing-text, until the source catalog has it and an update has run', () => {
  const app = example()
  const cart = readFileSync(join(app.root, 'src/Cart.tsx'), 'utf8')
  app.write({ 'src/Cart.tsx': cart.replace("t('title')", "t('heading')") })
  expect(render(app).errors).toEqual(['MISSING_MESSAGE'])
  expect(app.report('check', { status: 1 }).findings).toMatchObject([
    { rule: 'missing-text', id: 'cart.heading', file: 'src/Cart.tsx', line: 8 },
    { rule: 'unused-id', id: 'cart.title' },
  ])

  const english = app.json('messages/en.json')
  app.write({ 'messages/en.json': { ...english, cart: { ...english.cart, title: undefined, heading: 'Your cart' } } })
  expect(app.report('update').findings).toEqual([])
  expect(render(app)).toEqual({ page: expect.stringContaining('<h1>Dein Warenkorb</h1>'), errors: [] })
})
