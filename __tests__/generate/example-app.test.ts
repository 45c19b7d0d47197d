import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { exampleApp, renderExampleApp } from '../support/example-app.ts'

function typeCheck(app) {
  return spawnSync(resolve('node_modules/.bin/tsc'), ['-p', app.root], { encoding: 'utf8' }).stdout
}

describe.each([false, true])('the example app, with ast %s,', (ast) => {
  const updated = () => {
    const app = exampleApp()
    app.run(ast ? 'update --ast' : 'update')
    return app
  }

  test('renders plurals, rich text and a missing translation with real react-intl', () => {
    const { pages, parsed } = renderExampleApp(updated(), 'pl')
    expect(parsed).toBe(ast)
    expect(pages.map((page) => /<p>(.*?)<\/p>/.exec(page)[1])).toEqual(['1 produkt', '3 produkty', '5 produktów'])
    expect(pages[0]).toContain('wysyłka jest <b>bezpłatna</b>')
    expect(pages[0]).toContain('>Add an item</button>')
    expect(pages[0]).toContain('<option value="de">Deutsch</option>')
  })

  test('compiles with its ids, refuses a wrong id or locale, and takes a new id after an update', () => {
    const app = updated()
    const use = (id, locale) => `import { FormattedMessage, IntlProvider } from 'react-intl'
      export const more = <IntlProvider locale="${locale}"><FormattedMessage id="${id}" defaultMessage="More" /></IntlProvider>`
    expect(typeCheck(app)).toBe('')
    app.write({ 'src/More.tsx': use('cart.more', 'xx') })
    expect(typeCheck(app)).toMatch(/"xx"[\s\S]*"cart\.more"/)
    app.write({ 'src/More.tsx': use('cart.more', 'de') })
    app.run(ast ? 'update --ast' : 'update')
    expect(typeCheck(app)).toBe('')
  })
})
