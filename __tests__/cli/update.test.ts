import { statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const EXTRACTED = 'lang/extracted-messages.json'

describe('update', () => {
  test('fills each locale with its own translations, else the default message, else the id', () => {
    const app = project({
      'src/page.tsx': `${code({ 'page.one': 'One', 'page.two': 'Two' })};<FormattedMessage id="bare" />`,
      'lang/de.json': { 'page.one': 'Eins', 'page.two': '' },
      'lang/fr.json': { 'page.two': 'Deux' },
    })
    expect(app.run('update src lang').status).toBe(0)
    expect(app.json('lang/de.json')).toEqual({ bare: 'bare', 'page.one': 'Eins', 'page.two': 'Two' })
    expect(app.json('lang/fr.json')).toEqual({ bare: 'bare', 'page.one': 'One', 'page.two': 'Deux' })
    expect(app.json(EXTRACTED)).toEqual({
      bare: { __id__: 'bare' },
      page: {
        one: { __id__: 'page.one', defaultMessage: 'One', de: 'Eins', fr: 'One' },
        two: { __id__: 'page.two', defaultMessage: 'Two', de: 'Two', fr: 'Deux' },
      },
    })
  })

  test('does not touch a file whose content is right, however it is written', () => {
    const app = project({
      'src/a.ts': code({ b: 'B', a: 'A' }),
      'lang/de.json': '{ "b":"Beh",\n"a" : "Ah" }',
      [EXTRACTED]:
        '{"b":{"de":"Beh","__id__":"b","defaultMessage":"B"},"a":{"__id__":"a","defaultMessage":"A","de":"Ah"}}',
    })
    const identities = () => ['lang/de.json', EXTRACTED].map((path) => statSync(join(app.root, path)).ino)
    const before = identities()
    expect(app.report('update src lang')).toMatchObject({ status: 0, changed: false, files: [] })
    expect(identities()).toEqual(before)
  })

  test('puts an id that extends another beside its leaf', () => {
    const app = project({
      'src/a.ts': code({ 'm.edit': 'Edit', 'm.edit.de': 'German', 'm.edit.x.y': 'Y' }),
      'lang/de.json': '',
    })
    app.run('update src lang')
    expect(Object.keys(app.json(EXTRACTED).m)).toEqual(['edit', 'edit.de', 'edit.x.y'])
  })

  test("reads g11n-cli's nesting of such an id as a base", () => {
    const copy = { __id__: 'edit.copy', defaultMessage: 'Copy', de: 'Kopieren' }
    const app = project({
      'src/a.ts': code({ edit: 'Edit', 'edit.copy': 'Duplicate' }),
      'lang/de.json': { edit: 'Ändern', 'edit.copy': 'Kopieren' },
      [EXTRACTED]: { edit: { __id__: 'edit', defaultMessage: 'Edit', de: 'Ändern', copy } },
    })
    expect(app.report('update src lang').findings).toMatchObject([{ rule: 'stale', id: 'edit.copy' }])
    expect(Object.keys(app.json(EXTRACTED))).toEqual(['edit', 'edit.copy'])
    expect(app.json(EXTRACTED).edit).toEqual({ __id__: 'edit', defaultMessage: 'Edit', de: 'Ändern' })
  })

  test.each(['__proto__', 'constructor', '__id__', 'a.__id__', 'a..b', '.', 'Ends with a dot.', '12', 'x'.repeat(300)])(
    'takes the id %j like any other',
    (id) => {
      const app = project({
        'src/a.ts': code({ [id]: 'Text', z: 'Z' }),
        'lang/de.json': `{${JSON.stringify(id)}: "Wort"}`,
        'lang/en.json': '',
      })
      app.run('update src lang --compile-dir out --ast')
      expect(Object.entries(app.json('lang/de.json'))).toContainEqual([id, 'Wort'])
      expect(Object.entries(app.json('lang/en.json'))).toContainEqual([id, 'Text'])
      expect(app.run('check src lang --compile-dir out --ast').status).toBe(0)
    },
  )

  test('records the place and the pragma of a message, counting characters and not bytes', () => {
    const source = "// @intl-meta project:shop\nconst é = '😀'; formatMessage({ id: 'a', defaultMessage: 'Ä' })\n"
    const app = project({ 'src/deep/a.ts': source, 'lang/en.json': '' })
    app.run('update src lang --pragma intl-meta --extract-source-location')
    const start = source.indexOf('formatMessage')
    expect(app.json(EXTRACTED).a).toMatchObject({
      file: 'src/deep/a.ts',
      start,
      end: source.length - 1,
      line: 2,
      col: 16,
      meta: { project: 'shop' },
    })
  })

  test('under remove-default-message, a hash still lets copies follow the code and translations turn stale', () => {
    const app = project({ 'src/a.ts': code({ a: 'Save' }), 'lang/fr.json': '', 'lang/de.json': { a: 'Sichern' } })
    app.run('update src lang --remove-default-message')
    app.write({ 'src/a.ts': code({ a: 'Delete' }) })
    expect(app.report('update src lang --remove-default-message').findings).toMatchObject([
      { rule: 'stale', locale: 'de' },
    ])
    expect(app.json('lang/fr.json')).toEqual({ a: 'Delete' })
    expect(app.read(EXTRACTED)).not.toMatch(/defaultMessage|Save/)
  })

  test('says how to add a language when there is none', () => {
    const app = project({ 'src/a.ts': code({ a: 'A' }) })
    expect(app.run('update src lang').stdout).toContain('create an empty file such as lang/de.json')
  })
})

describe('check', () => {
  test('shows the drift and the command that fixes it, and writes nothing', () => {
    const app = project({ 'src/a.ts': code({ a: 'A', fresh: 'New' }), 'lang/de.json': { a: 'Ah', gone: 'Weg' } })
    const before = app.snapshot()
    const { status, stdout } = app.run(['check', 'src', 'lang', '--keep', 'x.*'], { env: { PATH: '' }, status: 1 })
    expect(status).toBe(1)
    expect(stdout).toMatch(/lang\/de\.json +1 added, 1 removed: \+fresh and -gone/)
    expect(stdout).toContain('-  "gone": "Weg"\n+  "fresh": "New"')
    expect(stdout).toContain("update src lang --keep 'x.*'")
    expect(app.snapshot()).toEqual(before)
  })

  test('prints only JSON with --json', () => {
    const app = project({ 'src/a.ts': code({ a: 'A', b: 'B' }), 'lang/de.json': { a: '', gone: 'Weg' } })
    expect(app.report('check src lang --extracted-file-name none', { status: 1 })).toMatchObject({
      status: 1,
      changed: true,
      files: [
        { path: 'lang/.retired.json', added: ['gone'], removed: [], updated: [] },
        { path: 'lang/de.json', added: ['b'], removed: ['gone'], updated: ['a'] },
      ],
      findings: [],
      locales: [{ locale: 'de', total: 2, translated: 0, stale: 0 }],
      removedTranslations: 1,
    })
  })

  test('calls no message new where no file lists the messages', () => {
    const app = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': {} })
    expect(app.report('check src lang --translations read-only --extracted-file-name none').messages.added).toEqual([])
  })

  test('stays short however much is out of date', () => {
    const messages = Object.fromEntries(
      Array.from({ length: 500 }, (_, n) => [`m${n}`, `Text ${n} ${'long '.repeat(100)}`]),
    )
    const locales = ['de', 'fr', 'it', 'es', 'pt', 'nl', 'sv', 'da', 'fi', 'pl', 'cs', 'sk', 'hu', 'ro', 'bg', 'el']
    const app = project({
      'src/a.ts': code(messages),
      ...Object.fromEntries(locales.map((name) => [`lang/${name}.json`, '{"m0":"x"}'])),
    })
    const lines = app.run('check src lang', { status: 1 }).stdout.split('\n')
    expect(lines.length).toBeLessThan(100)
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(200)
  })
})
