import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { project } from '../support/project.ts'

const FILES = {
  'g11n-sync.json': JSON.stringify({
    'lang-dir': 'lang',
    'preserve-whitespace': true,
    'extract-source-location': true,
    'compile-dir': 'compiled',
    'types-file': 'ids.d.ts',
    'locales-file': 'locales.ts',
  }),
  'src/page.tsx': `// A first line, so that offsets differ.
const generated = <FormattedMessage defaultMessage="Pay" description="The button
  below the cart" />
const named = <FormattedMessage id="terms" defaultMessage="Read
  the terms" />
const oneLine = <FormattedMessage defaultMessage="Back" />
`,
  'lang/de.json': '{}\n',
}

test('a checkout with CRLF is up to date if one with LF is, and warns of the id that its build would change', () => {
  const withLf = project(FILES)
  expect(withLf.report('update').findings).toEqual([])
  const files = Object.entries(withLf.snapshot()).map(([path, text]) => [path, text.replaceAll('\n', '\r\n')])

  const { files: drift, findings } = project(Object.fromEntries(files)).report('check')
  expect(drift).toEqual([])
  expect(findings).toMatchObject([{ rule: 'unstable-id', level: 'warning', file: 'src/page.tsx', line: 2 }])
  expect(findings[0].fix).toContain('eol=lf')
})

test('a catalog that has only the id generated with CRLF keeps it, since the build asks for that one', () => {
  const description = 'The button\r\n  below the cart'
  const id = createHash('sha512').update(`Pay#${description}`).digest('base64').slice(0, 6)
  const app = project({
    'src/page.tsx': `const pay = <FormattedMessage defaultMessage="Pay" description="${description}" />\r\n`,
    'lang/de.json': { [id]: 'Zahlen' },
  })
  expect(app.report('update src lang').findings).toMatchObject([{ rule: 'unstable-id', id }])
  expect(app.json('lang/de.json')).toEqual({ [id]: 'Zahlen' })
  app.run('check src lang')
})
