import { describe, expect, it } from 'vitest'
import { repository } from '../support/git.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { startTransifex } from '../support/transifex/server.ts'

const update = (files, settings = {}) => syncInMemory(files, { 'messages-from': 'catalog', ...settings })
const parsed = (file) => (typeof file === 'string' ? JSON.parse(file) : file)
const written = ({ writes }) => writes.map(({ path }) => path)
const found = ({ findings }) => findings.map(({ rule, id, file }) => [rule, id, file])

describe('messages-from: catalog', () => {
  it('checks and counts every id of the source catalog, with no code at all', async () => {
    const { result, after } = await update({
      'lang/en.json': { broken: 'Hi {name', hello: 'Hi {name}', wait: 'Wait' },
      'lang/de.json': { gone: 'Weg', hello: 'Hallo {nom}' },
    })
    expect(parsed(after['lang/de.json'])).toEqual({ broken: 'Hi {name', hello: 'Hallo {nom}', wait: 'Wait' })
    expect(written(result)).not.toContain('lang/en.json')
    expect(found(result)).toContainEqual(['unknown-value', 'hello', 'lang/de.json'])
    expect(found(result)).toContainEqual(['invalid-icu', 'broken', 'lang/en.json'])
    expect(result.locales).toMatchObject([{ locale: 'de', total: 3, translated: 1 }])
    const again = await update(after)
    expect([written(again.result), found(again.result)]).toEqual([[], found(result)])
  })

  it.each([
    ['the source locale', 'lang/en.json', {}],
    ['a separate file', 'texts.json', { 'source-catalog': 'texts.json' }],
  ])('only adds to %s, and takes its text before a draft in the code', async (_, path, settings) => {
    const draft = `${code({ a: 'Draft', blank: 'Filled', fresh: 'New' })}${code({ a: 'Other draft' })}`
    const files = {
      'src/a.ts': `${draft}intl.formatMessage({ id: error.code })`,
      [path]: { a: 'Final', blank: '', empty: '', unused: 'Spare' },
      'lang/de.json': {},
    }
    const { result, after } = await update(files, settings)
    expect(parsed(after[path])).toEqual({ a: 'Final', blank: '', empty: '', fresh: 'New', unused: 'Spare' })
    expect(parsed(after['lang/de.json'])).toEqual({
      a: 'Final',
      blank: 'Filled',
      empty: '',
      fresh: 'New',
      unused: 'Spare',
    })
    expect(result.findings).toEqual([])
    expect(written((await update(after, settings)).result)).toEqual([])
  })

  it('follows rewordings and renames, and reports them', async () => {
    const first = await update({
      'lang/en.json': { a: 'Save', b: 'Open', c: 'Close' },
      'lang/de.json': { a: 'Sichern', b: 'Öffnen' },
    })
    const { result, after } = await update({
      ...first.after,
      'lang/en.json': { a: 'Delete', c: 'Quit', d: 'Open', e: 'Help' },
    })
    expect(parsed(after['lang/de.json'])).toEqual({ a: 'Sichern', c: 'Quit', d: 'Öffnen', e: 'Help' })
    expect(found(result)).toEqual([['stale', 'a', 'lang/de.json']])
    expect(result.messages).toMatchObject({ added: [{ id: 'e' }], renamed: [{ from: 'b', to: 'd' }], removed: [] })
  })

  it('takes rewordings and renames from since if there is no extracted file, and says so in the fix', () => {
    const { root, write } = repository({
      'g11n-sync.json': { 'lang-dir': 'lang', 'messages-from': 'catalog', 'extracted-file-name': 'none' },
      'lang/en.json': { a: 'Save', b: 'Open', c: 'Close' },
      'lang/de.json': { a: 'Sichern', b: 'Öffnen', c: 'Close' },
    })
    write({ 'lang/en.json': { a: 'Delete', c: 'Quit', d: 'Open' } })
    const app = project({}, root)
    expect(app.run('check --since HEAD', { status: 1 }).output).toContain('update --since HEAD')
    expect(found(app.report('update --since HEAD'))).toEqual([['stale', 'a', 'lang/de.json']])
    expect(app.json('lang/de.json')).toEqual({ a: 'Sichern', c: 'Quit', d: 'Öffnen' })
    app.run('check --since HEAD')
  })

  it('says so if a source-dir that was named has no code', async () => {
    const files = { 'lang/en.json': { a: 'A' }, 'lang/de.json': {} }
    expect((await update(files)).result.notes).toEqual([])
    expect((await update(files, { 'source-dir': 'ap' })).result.notes).toEqual([
      expect.stringContaining('found in ap,'),
    ])
  })

  it('sends the texts of all files to Transifex, and takes each translation into its file', async () => {
    const transifex = await startTransifex({ source: { pay: 'Pay' }, languages: ['de'] })
    const app = connectedProject(
      transifex,
      { 'lang/en/cart.json': { pay: 'Pay' }, 'lang/en/menu.json': { open: 'Open' }, 'lang/de/cart.json': {} },
      { 'messages-from': 'catalog', 'locale-pattern': '{locale}/*.json', translations: 'read-only' },
    )
    await app.tx('push')
    transifex.resource.translate('de', { pay: 'Zahlen', open: 'Öffnen' })
    await app.tx('pull')
    expect([app.json('lang/de/cart.json'), app.json('lang/de/menu.json')]).toEqual([
      { pay: 'Zahlen' },
      { open: 'Öffnen' },
    ])
  })

  it('has the source locale follow a separate source catalog', async () => {
    const settings = { 'source-catalog': 'texts.json' }
    const first = await update({ 'texts.json': { a: 'Save' }, 'lang/en.json': {} }, settings)
    const { after } = await update({ ...first.after, 'texts.json': { a: 'Keep' } }, settings)
    expect(parsed(after['lang/en.json'])).toEqual({ a: 'Keep' })
  })

  it('keeps the translations of an id that the code still uses, or that keep names', async () => {
    const files = {
      'src/a.tsx': 'const word = "gone"; <FormattedMessage id="used" />',
      'lang/en.json': { a: 'A' },
      'lang/de.json': { a: 'Ä', gone: 'Weg', 'status.on': 'An', used: 'Benutzt' },
    }
    const { result, after } = await update(files, { keep: 'status.*' })
    expect(parsed(after['lang/de.json'])).toEqual({ a: 'Ä', 'status.on': 'An', used: 'Benutzt' })
    expect(written(result)).not.toContain('lang/en.json')
    expect(result.findings.map(({ rule }) => rule)).not.toContain('kept-id')
  })

  it.each([
    [{}, /does not exist/],
    [{ 'lang/en.json': '' }, /has no messages/],
    [{ 'lang/en.json': {} }, /has no messages/],
  ])('refuses a source catalog that is missing or empty', async (files, cause) => {
    const run = update({ ...files, 'src/a.ts': code({ a: 'A' }), 'lang/de.json': { a: 'Ä' } }, { prune: 'all' })
    await expect(run).rejects.toMatchObject({ message: expect.stringMatching(cause), where: { file: 'lang/en.json' } })
  })

  it('refuses to follow a source catalog that has lost most of its messages', async () => {
    const de = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`m${index}`, `Text ${index}`]))
    await expect(update({ 'lang/en.json': { m0: 'Zero' }, 'lang/de.json': de })).rejects.toThrow(
      /19 of 20 translated messages are not in the source catalog/,
    )
  })

  it("serves as a library, whose messages stay out of the app's source catalog", async () => {
    const library = await update({ 'lang/en.json': { 'ui.ok': 'Fine' }, 'lang/de.json': { 'ui.ok': 'Gut' } })
    const { result, after } = await update(
      { 'ui.json': library.after['lang/extracted-messages.json'], 'lang/en.json': { a: 'A' }, 'lang/de.json': {} },
      { extra: 'ui.json', 'compile-dir': 'out' },
    )
    expect(written(result)).not.toContain('lang/en.json')
    expect(parsed(after['lang/de.json'])).toEqual({ a: 'A', 'ui.ok': 'Gut' })
    expect(parsed(after['out/en.json'])).toEqual({ a: 'A', 'ui.ok': 'Fine' })
  })

  it('joins the source catalogs of projects that share their locale files', async () => {
    const project = (name) => ({ 'source-dir': name, 'source-catalog': `${name}/en.json` })
    const { after } = await update({
      'g11n-sync.json': { 'lang-dir': 'lang', projects: [project('shop'), project('blog')] },
      'shop/en.json': { pay: 'Pay' },
      'blog/en.json': { read: 'Read' },
      'blog/a.ts': code({ write: 'Write' }),
      'lang/de.json': { pay: 'Zahlen', read: 'Lesen' },
    })
    expect(parsed(after['lang/de.json'])).toEqual({ pay: 'Zahlen', read: 'Lesen', write: 'Write' })
    expect(parsed(after['shop/en.json'])).toEqual({ pay: 'Pay' })
    expect(parsed(after['blog/en.json'])).toEqual({ read: 'Read', write: 'Write' })
  })
})
