/** @module-tag slow */

import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { diskTree } from '../../src/files/disk-tree.ts'
import { writeFiles } from '../../src/files/write-files.ts'
import { findMergeHistory } from '../../src/git/merge-history.ts'
import { loadProjects } from '../../src/settings/load-projects.ts'
import { sync } from '../../src/sync/sync.ts'
import { editsOf, parsed } from '../support/catalog-files.ts'
import { repository } from '../support/git.ts'
import '../support/in-memory.ts'
import { code } from '../support/project.ts'

const LOCALES = ['de', 'fr']
/** How a locale file starts, in each format. */
const STARTS = {
  json: '{}\n',
  yml: 'k:\n  fixed: Fixed\n',
  ts: 'export default {}\n',
  po: 'msgid ""\nmsgstr ""\n',
  properties: '',
}
const FILES = ['one', 'two', 'three', 'four']

const file = fc.constantFrom(...FILES)
const translate = fc.record({ translate: fc.nat(9), locale: fc.constantFrom(...LOCALES), updates: fc.boolean() })
const change = fc.oneof(
  { arbitrary: translate, weight: 4 },
  fc.record({ write: file, text: fc.constantFrom('Open', 'open!', 'Save', 'Close') }),
  fc.record({ rename: file, to: fc.constantFrom('a', 'm', 'z') }),
  fc.record({ remove: file }),
  fc.record({ toggle: file }),
)
const changes = fc.array(change, { minLength: 1, maxLength: 3 })
const step = fc.oneof(change, fc.record({ revert: fc.constant(true) }), {
  arbitrary: fc.record({ ours: changes, theirs: changes, style: fc.constantFrom('merge', 'diff3') }),
  weight: 2,
})
const settings = fc.record({
  untranslated: fc.constantFrom('source', 'source', 'empty', 'omit'),
  'record-translations': fc.constantFrom('true', 'false'),
  extension: fc.constantFrom('json', ...Object.keys(STARTS)),
  layout: fc.constantFrom('extracted file', 'extracted file', 'source catalog'),
})

/** A repository in which people change the code and the translations. Each translation is a word of its own. */
function team({ extension, layout, ...others }) {
  const pathOf = (locale) => `lang/${locale}.${extension}`
  const withoutExtracted = { 'source-catalog': pathOf('en'), 'extracted-file-name': 'none' }
  const chosen = {
    ...others,
    'locale-pattern': `{locale}.${extension}`,
    ...(layout === 'source catalog' && withoutExtracted),
  }
  const { root, git, commit, write } = repository({
    'src/fixed.js': code({ 'k.fixed': 'Fixed' }),
    ...Object.fromEntries(FILES.map((name) => [`src/${name}.js`, code({ [`k.${name}`]: `Text ${name}` })])),
    ...Object.fromEntries(['en', ...LOCALES].map((locale) => [pathOf(locale), STARTS[extension]])),
  })
  const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined)
  const wordsIn = (text) => text?.match(/Wort\d+/g) ?? []
  const written = new Set()
  const replaced = new Set()

  async function update() {
    const tree = diskTree(root)
    const projects = loadProjects({
      tree,
      cwd: root,
      given: new Map(Object.entries({ 'lang-dir': 'lang', ...chosen })),
    })
    const result = await sync({ tree, projects, linesAfterWrite: true, findHistory: () => findMergeHistory(root) })
    writeFiles(result.writes)
    return result
  }

  function edit({ write: name, text, rename, to, remove, toggle }) {
    const path = `src/${name ?? rename ?? remove ?? toggle}.js`
    const source = read(path)
    if (name)
      write({ [path]: source?.replace(/(?<=defaultMessage: )".*"/, `"${text}"`) ?? code({ [`k.${name}`]: text }) })
    if (rename && source) write({ [path]: source.replace(/(?<=id: ")\w+/, to) })
    if (remove) write({ [path]: null })
    // A file moves out of the code, or back into it.
    const away = `attic/${toggle}.js`
    if (toggle) write({ [path]: read(away) ?? null, [away]: source ?? null })
  }

  async function apply(change) {
    if (!change.locale) edit(change)
    else {
      const path = pathOf(change.locale)
      const ids = [...(await parsed(pathOf('en'), read(pathOf('en')))).texts.keys()]
      const catalog = await parsed(path, read(path))
      const id = ids[change.translate % ids.length]
      const word = `Wort${written.size}`
      replaced.add(catalog.texts.get(id))
      written.add(word)
      write({ [path]: catalog.edit(editsOf({ [id]: word })).bytes })
    }
    if (change.updates !== false) await update()
    commit()
  }

  /** A person resolves the code, and chooses between two translations. The rest is for the update. */
  async function settle() {
    for (const path of git('diff --name-only --diff-filter=U -- src attic').split('\n').filter(Boolean)) {
      write({ [path]: read(path)?.replace(/<{7}.*\n([\s\S]*?)(\|{7}[\s\S]*?)?={7}[\s\S]*?>{7}.*\n/g, '$1') ?? null })
    }
    for (;;) {
      const error = await update().then(
        () => undefined,
        (thrown) => thrown,
      )
      if (!error) return commit()
      const [chosenWord, other] = wordsIn(error.message)
      if (!other || other === chosenWord || !wordsIn(read(error.where.file)).includes(other)) throw error
      replaced.add(other)
      write({ [error.where.file]: read(error.where.file).replace(new RegExp(`${other}\\b`, 'g'), chosenWord) })
    }
  }

  async function play({ ours, theirs, style, revert, ...change }) {
    if (revert) {
      // A developer reverts the last change of the code, and leaves the rest to the update.
      const last = git('log -1 --first-parent --format=%H -- src attic')
      git(`restore --source=${last}~ --worktree -- src`, { mayConflict: true })
      await update()
      commit()
    } else if (ours) {
      git('checkout -q -B other')
      for (const one of theirs) await apply(one)
      git('checkout -q main')
      for (const one of ours) await apply(one)
      git(`-c merge.conflictStyle=${style} merge --no-commit -Xno-renames other`, { mayConflict: true })
      await settle()
    } else await apply(change)
  }

  const lost = () => {
    const stored = new Set([...LOCALES.map(pathOf), 'lang/.retired.json'].flatMap((path) => wordsIn(read(path))))
    return [...written].filter((word) => !stored.has(word) && !replaced.has(word))
  }
  return { play, update, lost }
}

test('every translation ever committed is in a locale file, is retired, or was replaced by a person', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 7 }), settings, async (steps, chosen) => {
    const { play, update, lost } = team(chosen)
    await play({ write: 'one', text: 'Open' })
    for (const index of [1, 2, 3]) await play({ translate: index, locale: LOCALES[0] })
    for (const one of steps) {
      await play(one)
      expect(lost()).toEqual([])
    }
    await update()
    expect((await update()).writes).toEqual([])
  })
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 14),
    numRuns: Math.ceil(Number(process.env.RUNS ?? 250) / 25),
  })
}, 600_000)
