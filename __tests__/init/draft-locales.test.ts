import { expect, it } from 'vitest'
import { code, project } from '../support/project.ts'
import { many } from './initialised.ts'

const english = many(30, (n) => `Text ${n} of {name}`)
const translated = (broken) => many(30, (n) => `Tekst ${n} {${n < broken ? 'nom' : 'name'}}`)

/** An app with 25 errors in Hindi, 1 in German, and none in Brazilian Portuguese and Urdu. */
function initialisedWith(files) {
  const app = project({
    'src/app.js': code(english),
    'lang/en.json': english,
    'lang/de.json': translated(1),
    'lang/hi.json': translated(25),
    'lang/pt_BR.json': translated(0),
    'lang/ur.json': translated(0),
    ...files,
  })
  const { output } = app.run('init')
  return { ...app, output, drafts: app.json('g11n-sync.json')['draft-locales'] }
}

it.each([
  ['lang/locales.json', ['de', 'pt-BR']],
  ['lang/LINGUAS', 'de pt_BR\n# hi\n'],
  ['config/languages.json', [{ code: 'de' }, { code: 'pt' }]],
  ['src/supportedLocales.ts', "export const LOCALES = ['en', 'de', 'pt-BR' /* , 'hi' */] as const\n"],
  ['src/languages.js', "export default { de: 'Deutsch', ptBR: 'Português' }\n"],
  ['src/languages.ts', "export enum Language { de = 'German', pt = 'Portuguese' }\n"],
  ['src/locales.js', "import one from '../lang/de.json'\nimport two from '../lang/pt_BR.json'\n"],
])('takes a locale with many errors for a draft if %s leaves it out', (path, list) => {
  const app = initialisedWith({ [path]: list })
  expect(app.drafts).toEqual(['hi'])
  expect(app.output).toContain(`they are not among the languages in ${path}, so their 25 errors are warnings`)
  const { findings } = app.report('check', { status: 1 })
  expect(findings.filter(({ level }) => level === 'error')).toMatchObject([{ locale: 'de' }])
  expect(findings.filter(({ locale }) => locale === 'hi')).toHaveLength(25)
})

it.each([
  ['there is no list', {}],
  ['the list has it', { 'lang/locales.json': ['de', 'hi-IN'] }],
  ['another list has it', { 'lang/locales.json': ['de', 'pt'], 'src/languages.js': "export default ['de', 'hi']" }],
  ['the list is of something else', { 'src/languages.js': "export const RIGHT_TO_LEFT = ['ar', 'he', 'ur']" }],
  ['the list is a fixture', { 'tests/locales.json': ['de', 'pt'] }],
  ['the list does not parse', { 'src/languages.json': '["de", "pt"' }],
  ['it has few errors', { 'lang/locales.json': ['de', 'pt'], 'lang/hi.json': translated(20) }],
  ['the offered locales have more', { 'lang/locales.json': ['de', 'pt'], 'lang/de.json': translated(30) }],
])('takes no locale for a draft if %s', (_, files) => {
  expect(initialisedWith(files).drafts).toBeUndefined()
})
