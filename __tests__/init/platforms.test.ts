import { expect, it } from 'vitest'
import { gitIn } from '../support/git.ts'
import { code } from '../support/project.ts'
import { initialised } from './initialised.ts'

const APP = { 'src/app.js': code({ pay: 'Pay' }), 'lang/en.json': { pay: 'Pay' }, 'lang/de.json': { pay: 'Zahlen' } }

it.each([
  [
    'crowdin.yml',
    'files:\n  - source: /lang/en.json\n    translation: /lang/%two_letters_code%.json',
    'gives them to Crowdin',
  ],
  [
    '.github/crowdin.yml',
    '{ "base_path": "../lang", "files": [{ "source": "en.json", "translation": "%locale%.json" }] }',
    'gives them to Crowdin',
  ],
  [
    'transifex.yml',
    'git:\n  filters:\n    - source_file: lang/en.json\n      translation_files_expression: lang/<lang>.json',
    'gives them to Transifex',
  ],
  ['.weblate', '[weblate]\ntranslation = shop/app', 'gives them to Weblate'],
  ['README.md', 'Translate it at https://hosted.weblate.org/engage/shop/', 'links to a project on Weblate'],
])('leaves the translations to the platform in %s', (file, content, reason) => {
  expect(initialised({ ...APP, [file]: content }).output).toContain(`translations: read-only (${file} ${reason})`)
})

it.each([
  ['is about other files', 'files:\n  - source: /docs/*.md\n    translation: /docs/%locale%/%original_file_name%'],
  ['is broken', 'files: [*nowhere, {'],
])('takes no notice of a platform config that %s', (_, content) => {
  expect(initialised({ ...APP, 'crowdin.yml': content }).config.translations).toBeUndefined()
})

it('knows a platform by its commits', () => {
  const { config } = initialised(APP, ({ root }) => {
    gitIn(root)('init')
    gitIn(root)(['add', '.'])
    gitIn(root)(['commit', '-m', 'Translated using Weblate (German)'])
  })
  expect(config.translations).toBe('read-only')
})

it('takes the resource and the language codes from .tx/config, but never its host', () => {
  const tx = `[main]
host = https://elsewhere.example
lang_map = zh_CN: zh-Hans, de_DE: de

[o:acme:p:shop:r:docs]
file_filter = docs/<lang>.po

[o:acme:p:shop:r:app]
file_filter = lang/<lang>.json
source_file = build/input.json
source_lang = en
mode        = onlyreviewed
`
  expect(initialised({ ...APP, 'lang/en.json': null, '.tx/config': tx.replaceAll('\n', '\r\n') }).config).toEqual({
    'source-dir': 'src',
    'lang-dir': 'lang',
    'extracted-file-name': 'none',
    'record-translations': false,
    translations: 'read-only',
    'transifex-resource': 'o:acme:p:shop:r:app',
    'transifex-mode': 'onlyreviewed',
    'transifex-languages': { zh_CN: 'zh-Hans', de_DE: 'de' },
  })
})
