/** @module-tag slow */

import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const markers = (ours, theirs, ancestor) =>
  `<<<<<<< HEAD\n${ours}\n||||||| ancestor\n${ancestor}\n=======\n${theirs}\n>>>>>>> other\n`

const plural = (word) => `msgid "file"\nmsgid_plural "files"\nmsgstr[0] "${word}"\nmsgstr[1] "${word}en"`

/** Each file has the entry `a`, and beside it a word in something that g11n-sync does not edit. */
describe.each([
  ['a list in JSON', '{locale}.json', (a, word) => `{\n  "a": "${a}",\n  "steps": ["${word}"]\n}`],
  ["ARB's fields", '{locale}.arb', (a, word) => `{\n  "a": "${a}",\n  "@a": { "example": "${word}" }\n}`],
  ['a list in YAML', '{locale}.yml', (a, word) => `a: ${a}\nsteps:\n  - ${word}`],
  ['an anchor in YAML', '{locale}.yml', (a, word) => `a: ${a}\nb: &word ${word}\nc: *word`],
  ['a function', '{locale}.js', (a, word) => `export default {\n  a: '${a}',\n  f: () => '${word}',\n}`],
  ['a spread', '{locale}.js', (a, word) => `import ${word} from 'x'\nexport default {\n  ...${word},\n  a: '${a}',\n}`],
  ["gettext's plural", '{locale}.po', (a, word) => `msgid "a"\nmsgstr "${a}"\n\n${plural(word)}`],
  ['a context', '{locale}.po', (a, word) => `msgid "a"\nmsgstr "${a}"\n\nmsgctxt "c"\nmsgid "x"\nmsgstr "${word}"`],
  ['a list in a namespace', '{namespace}.{locale}.yml', (a, word) => `a: ${a}\nsteps:\n  - ${word}`],
  ['a list in a section', 'de.yml#{locale}', (a, word) => `de:\n  a: ${a}\n  steps:\n    - ${word}`],
])('%s within a conflict', (_, pattern, holding) => {
  const path = `lang/${pattern.replace('#{locale}', '').replace('{locale}', 'de').replace('{namespace}', 'n')}`
  async function resolved(ours, theirs) {
    const files = {
      'src/a.js': code({ [pattern.includes('{namespace}') ? 'n.a' : 'a']: 'Apple' }),
      [path]: markers(ours, theirs, holding('Obst', 'Alt')),
    }
    return (await syncInMemory(files, { 'locale-pattern': pattern })).after[path]
  }

  test('is taken from the side that changed it', async () => {
    const sides = [holding('Apfel', 'Alt'), holding('Obst', 'Neu')]
    expect(await resolved(...sides)).toBe(`${holding('Apfel', 'Neu')}\n`)
    expect(await resolved(...sides.toReversed())).toBe(`${holding('Apfel', 'Neu')}\n`)
  })

  test('is left to a person if both sides changed it', async () => {
    await expect(resolved(holding('Apfel', 'Eins'), holding('Obst', 'Zwei'))).rejects.toThrow(
      /Both sides .*(Eins|Zwei)/,
    )
  })
})

test('two dates in the header of a PO file need no person', async () => {
  const dated = (date, text) => `msgid ""\nmsgstr "PO-Revision-Date: ${date}\\n"\n\nmsgid "a"\nmsgstr "${text}"`
  const conflict = markers(dated(2, 'Obst'), dated(3, 'Apfel'), dated(1, 'Obst'))
  const files = { 'src/a.js': code({ a: 'Apple' }), 'lang/de.po': conflict }
  const { after } = await syncInMemory(files, { 'locale-pattern': '{locale}.po' })
  expect(after['lang/de.po']).toBe(`${dated(2, 'Apfel')}\n`)
})

describe('one branch edits a translation whose message the other takes to another file', () => {
  /** `twin` says what `title` says, and stays where it is. */
  function branches({ pattern, newKey, german }) {
    const app = project({
      'g11n-sync.json': {
        'lang-dir': 'lang',
        'locale-pattern': pattern,
        'messages-from': 'catalog',
        'record-translations': false,
      },
      'lang/en/cart.json': { pay: 'Pay', title: 'Basket' },
      'lang/en/shop.json': { twin: 'Basket' },
      'lang/de/cart.json': { pay: 'Zahlen', title: 'Korb' },
      'lang/de/shop.json': { twin: 'Korb' },
    })
    app.run('update')
    const { git, commit } = repository({}, app.root)
    git('checkout -b translator')
    commit({ 'lang/de/cart.json': { pay: 'Zahlen', title: 'Warenkorb' } })
    git('checkout main')
    app.write({ 'lang/en/cart.json': { pay: 'Pay' }, 'lang/en/shop.json': { [newKey]: 'Basket', twin: 'Basket' } })
    app.run('update')
    commit(german && { 'lang/de/shop.json': { [newKey]: german, twin: 'Korb' } })
    return { app, git }
  }

  test.each([
    ['{locale}/*.json', 'title', ['merge translator']],
    ['{locale}/*.json', 'basket', ['checkout translator', 'merge main']],
    ['{locale}/{namespace}.json', 'title', ['checkout translator', 'rebase main']],
  ])('the edit follows it, under %s as %s', (pattern, newKey, commands) => {
    const { app, git } = branches({ pattern, newKey })
    for (const command of commands) git(command, { mayConflict: true })
    app.run('update')
    expect(app.json('lang/de/cart.json')).toEqual({ pay: 'Zahlen' })
    expect(app.json('lang/de/shop.json')).toEqual({ [newKey]: 'Warenkorb', twin: 'Korb' })
    expect(app.exists('lang/.retired.json')).toBe(false)
  })

  test('a person chooses if it was translated anew there', () => {
    const { app, git } = branches({ pattern: '{locale}/*.json', newKey: 'title', german: 'Wagen' })
    git('merge translator', { mayConflict: true })
    expect(app.run('update', { status: 2 }).stderr).toContain('"title" ("Wagen" or "Warenkorb")')
  })
})
