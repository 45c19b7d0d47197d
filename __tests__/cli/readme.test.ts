import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { exampleApp } from '../support/example-app.ts'

const readme = readFileSync('README.md', 'utf8')

test('the report in the README is what the example app gives', () => {
  const app = exampleApp()
  const cart = app.read('src/Cart.tsx').replace('Your cart', 'Your basket').replace('cart.shipping', 'cart.delivery')
  app.write({ 'src/Cart.tsx': cart, 'lang/pl.json': app.read('lang/pl.json').replace('{items,', '{produkty,') })
  const report = app.run('update', { status: 1 }).stdout.replace(/node \S+cli\.js/, 'g11n-sync')
  expect(readme).toContain(`\`\`\`text\n${report}\`\`\``)
})

test('every link between the pages leads somewhere', () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : [`${page}: ${link}`]
    }),
  )
  expect(broken).toEqual([])
})
