import { describe, expect, it } from 'vitest'
import { code } from '../support/project.ts'
import { connectedProject, described, numbered } from '../support/transifex/connected-project.ts'
import { RESOURCE, startTransifex } from '../support/transifex/server.ts'

const patchSizes = (transifex) =>
  transifex.requests.filter(({ method }) => method === 'PATCH').map(({ body }) => body.data.length)

describe('a push to a key-value resource', () => {
  it('uploads the texts, sets descriptions as instructions, and changes no string the second time', async () => {
    const transifex = await startTransifex()
    transifex.pollsPerJob = 2
    const messages = {
      'cart.title': ['Cart', 'A heading'],
      'path\\to."it"': ['Say "hi" to C:\\temp', 'Dots, backslashes and quotes'],
      plain: ['Plain'],
    }
    const items = `defineMessage({
      id: 'cart.items',
      defaultMessage: '{n, plural, one {# item} other {# items}}',
      description: { text: 'A count', max: 20 },
    })`
    const app = connectedProject(transifex, { 'src/app.js': described(messages) + items })
    const files = app.snapshot()

    const first = await app.tx('push')
    expect(first.output).toContain(`Pushed 4 strings to ${RESOURCE}: 4 added, instructions set on 3.`)
    expect(first.status).toBe(0)
    expect(transifex.resource.find('cart.title')).toMatchObject({ key: 'cart\\.title', instructions: 'A heading' })
    expect(transifex.resource.find('path\\to."it"').instructions).toBe('Dots, backslashes and quotes')
    expect(JSON.parse(transifex.resource.find('cart.items').instructions)).toEqual({ text: 'A count', max: 20 })
    expect(app.snapshot()).toEqual(files)

    const second = await app.tx('push')
    expect(second.output).toContain('nothing new')
    expect(second.output).not.toContain('New source text')
    expect(transifex.uploads[1]).toEqual({
      strings_created: 0,
      strings_updated: 0,
      strings_deleted: 0,
      strings_skipped: 4,
    })
    expect(patchSizes(transifex)).toEqual([3])
  })

  it('reads every page, and sets 150 instructions a request, only where they differ', async () => {
    const transifex = await startTransifex({ source: numbered(400) })
    transifex.pageSize = 150
    for (const string of transifex.resource.strings.slice(310)) string.instructions = `About ${string.name}`
    const messages = numbered(400, (number) => [`Text ${number}`, `About m${number}`])
    await connectedProject(transifex, { 'src/app.js': described(messages) }).tx('push')
    expect(patchSizes(transifex)).toEqual([150, 150, 10])
    expect(transifex.resource.strings.filter(({ name, instructions }) => instructions !== `About ${name}`)).toEqual([])
  })

  it('cuts a long description once, and leaves instructions that were typed in Transifex', async () => {
    const transifex = await startTransifex({ source: { long: 'Long', typed: 'Typed' } })
    transifex.resource.find('typed').instructions = 'Keep it formal'
    const app = connectedProject(transifex, {
      'src/app.js': described({ long: ['Long', `${'x'.repeat(998)}${'🙂'.repeat(9)}`], typed: ['Typed'] }),
    })
    await app.tx('push')
    await app.tx('push')
    expect(transifex.resource.find('long').instructions).toBe(`${'x'.repeat(998)}…`)
    expect(transifex.resource.find('typed').instructions).toBe('Keep it formal')
    expect(patchSizes(transifex)).toEqual([1])
  })

  it('keeps the translations of a changed text and names it, unless told to clear them', async () => {
    const transifex = await startTransifex({ source: { save: 'Save' } })
    transifex.resource.translate('de', { save: 'Speichern' })
    const app = connectedProject(transifex, { 'src/app.js': code({ save: 'Save all' }) })
    expect((await app.tx('push')).output).toContain('stay and need review: "save"')
    expect(transifex.resource.find('save').translations.has('de')).toBe(true)

    app.write({
      'src/app.js': code({ save: 'Save everything' }),
      'g11n-sync.json': { ...app.json('g11n-sync.json'), 'transifex-keep-translations': false },
    })
    expect((await app.tx('push')).output).toContain('are cleared: "save"')
    expect(transifex.resource.find('save').translations.has('de')).toBe(false)
  })

  it('shows what it would do in a dry run, and sends nothing', async () => {
    const transifex = await startTransifex({ source: { same: 'Same', edited: 'Before', old: 'Old' } })
    const messages = { same: ['Same'], edited: ['After'], fresh: ['Fresh', 'New here'] }
    const { status, output } = await connectedProject(transifex, { 'src/app.js': described(messages) }).tx(
      'push --dry-run',
    )
    expect(status).toBe(0)
    expect(output).toContain(
      `Would push 3 strings to ${RESOURCE}: 1 added, 1 changed, 1 removed, instructions set on 1.`,
    )
    expect(output).toContain('Deleted in Transifex, with their translations: "old".')
    expect(transifex.writes()).toEqual([])
  })

  it("takes the source locale's texts where the code has ids only, and leaves a library's messages out", async () => {
    const transifex = await startTransifex()
    const files = {
      'src/app.js': "intl.formatMessage({ id: 'known' }); intl.formatMessage({ id: 'bare' })",
      'lang/en.json': { known: 'Known' },
      'lib/extracted-messages.json': { ok: { __id__: 'ok', defaultMessage: 'OK' } },
    }
    const { output } = await connectedProject(transifex, files, { extra: 'lib/extracted-messages.json' }).tx('push')
    expect(transifex.resource.strings).toMatchObject([{ name: 'known', branches: { other: 'Known' } }])
    expect(output).toContain('Left out, as they have no text: "bare".')
  })
})

describe('a push to a structured resource', () => {
  it('sends descriptions as comments, and keeps the context by which Transifex knows a string', async () => {
    const source = {
      open: { string: 'Open', context: 'verb', character_limit: 12 },
      close: { string: 'Close', context: 'A button' },
    }
    const transifex = await startTransifex({ format: 'STRUCTURED_JSON', source })
    transifex.resource.translate('de', { open: 'Öffnen' })
    const messages = {
      open: ['Open', 'Opens a file'],
      close: ['Close', 'A button'],
      'menu.new': ['New', 'A menu item'],
    }
    const app = connectedProject(transifex, { 'src/app.js': described(messages) })
    await app.tx('push')
    await app.tx('push')
    expect(transifex.resource.find('open')).toMatchObject({ developer_comment: 'Opens a file', character_limit: 12 })
    expect(transifex.resource.find('open').translations.has('de')).toBe(true)
    expect(transifex.resource.find('menu.new')).toMatchObject({ context: '', developer_comment: 'A menu item' })
    expect(transifex.uploads).toEqual([
      { strings_created: 1, strings_updated: 1, strings_deleted: 0, strings_skipped: 1 },
      { strings_created: 0, strings_updated: 0, strings_deleted: 0, strings_skipped: 3 },
    ])
    expect(patchSizes(transifex)).toEqual([])
  })
})
