/** @module-tag slow */
import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { readPage, tokensOf } from '../support/pages.ts'
import { code, project } from '../support/project.ts'

const quoted = tokensOf(readPage('docs/troubleshooting.md'))
  .filter(({ type, tokens }) => type === 'heading' && tokens[0].type === 'codespan')
  .map(({ tokens }) => tokens[0].text)

const patternOf = (message) => new RegExp(message.split('…').map(RegExp.escape).join('.+'))

const config = (settings) => ({ 'g11n-sync.json': { 'lang-dir': 'lang', ...settings } })
const SHOP = { ...config(), 'src/app.js': code({ pay: 'Pay' }), 'lang/de.json': { pay: 'Zahlen' } }
const TWELVE_MORE = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`m${index}`, `Text ${index}`]))
const translator = { translator: 'apertium' }

/**
 * How to get a message: the files that differ from the shop's, those that are edited after an update, and the command
 * with its exit code. With the flags of `remedy`, which the page advises, the message has to be gone.
 */
const CAUSES = {
  'lang-dir is not set': { files: { 'g11n-sync.json': null }, status: 2 },
  'No FormatJS message was found in this folder': {
    files: { 'g11n-sync.json': null, 'src/app.js': 'run()\n', 'lang/de.json': null },
    command: 'init',
    status: 2,
  },
  'No source file was found in …': {
    files: { 'src/app.js': null, 'src/App.vue': `<script>${code({ pay: 'Pay' })}</script>` },
    status: 2,
    remedy: '--source-ext vue,ts',
  },
  'No locale files were found': {
    files: { 'lang/de.json': null, 'lang/de.yml': 'pay: Zahlen\n' },
    remedy: '--locale-pattern {locale}.yml',
  },
  'Found … errors': {
    files: { 'lang/de.json': { pay: '{Zahlen' }, 'lang/fr.json': { pay: '{Payer' } },
    status: 1,
    remedy: '--since main',
  },
  '… files are out of date': { files: { 'lang/de.json': {} }, command: 'check', status: 1 },
  "Only the extracted file's copy of the translations is out of date": {
    edits: { 'lang/de.json': { pay: 'Bezahlen' } },
    command: 'check',
    status: 1,
    remedy: '--no-record-translations',
  },
  'This merge conflict has two texts for …': {
    files: { 'lang/de.json': '{\n<<<<<<< HEAD\n"pay": "Zahlen"\n=======\n"pay": "Bezahlen"\n>>>>>>> other\n}\n' },
    status: 2,
  },
  '… are not in the code and would be removed': {
    files: { 'lang/de.json': TWELVE_MORE },
    status: 2,
    remedy: '--prune all',
  },
  'This id is computed, so translators never get the message': {
    files: { 'src/tax.js': "const scope = 'cart'\nintl.formatMessage({ id: `${scope}.tax`, defaultMessage: 'Tax' })" },
    remedy: '--extractor extended',
  },
  'No descriptor declares this id, but …, so its translations are kept': {
    files: { 'src/menu.js': "t('menu.quit')", 'lang/de.json': { 'menu.quit': 'Beenden' } },
    remedy: '--keep menu.quit',
  },
  'Until they can, no message is removed': {
    files: { 'src/broken.js': 'intl.formatMessage({' },
    remedy: '--ignore src/broken.js',
  },
  'It was written for …, but the source text is now …': { edits: { 'src/app.js': code({ pay: 'Pay now' }) } },
  'This is not valid JSON': { files: { 'lang/de.json': '{ "pay": "Zahlen" "tax": "Steuer" }' }, status: 2 },
  'translator is not set': { command: 'translate', status: 2 },
  'Nothing was translated: translations is read-only': {
    files: config({ ...translator, translations: 'read-only' }),
    command: 'translate --dry-run',
    status: 2,
  },
  'Nothing was translated: with extracted-file-name set to none': {
    files: config({ ...translator, 'extracted-file-name': 'none' }),
    command: 'translate --dry-run',
    status: 2,
  },
}

test('each cause in this test has its section on the page', () => {
  expect(quoted).toEqual(expect.arrayContaining(Object.keys(CAUSES)))
})

test.each(Object.entries(CAUSES))('the command line says: %s', (message, cause) => {
  const { files, edits, command = 'update', status, remedy } = cause
  const app = project({}, repository({ ...SHOP, ...files }).root)
  if (edits) {
    app.run('update')
    app.write(edits)
  }
  expect(app.run(command, { status }).output).toMatch(patternOf(message))
  if (remedy) expect(app.run(`update ${remedy}`).output).not.toMatch(patternOf(message))
})

test('the other messages, which take a server to cause, stand in the source', () => {
  const source = globSync('src/**/*.ts')
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n')
  const others = quoted.filter((message) => !(message in CAUSES))
  expect(others).not.toEqual([])
  expect(others.filter((message) => !patternOf(message).test(source))).toEqual([])
})
