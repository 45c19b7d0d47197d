import { readFileSync } from 'node:fs'
import { marked } from 'marked'
import { expect, test } from 'vitest'
import { markdownFix } from '../../src/report/escape.ts'
import { toJson } from '../../src/report/json.ts'
import { renderMarkdown } from '../../src/report/markdown.ts'
import { renderTerminal } from '../../src/report/terminal.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const FILES = '{n, plural, one {# file} other {# files}}'
const RUSSIAN = '{n, plural, one {1 файл} few {# файла} other {# файлов}}'

async function reports(files) {
  const { result } = await syncInMemory(files)
  return {
    terminal: renderTerminal(result, { written: true, color: false }),
    summary: renderMarkdown(result, { maxBytes: 1e6, outcome: 'Committed.' }),
    findings: toJson(result).findings,
  }
}

test('every report shows the source text, the marked translation and what users see', async () => {
  const { terminal, summary, findings } = await reports({
    'src/a.ts': code({ files: FILES }),
    'lang/ru.json': { files: RUSSIAN },
  })
  const [, documented] = /```text\n(warning wrong-count.*?)```/s.exec(readFileSync('docs/rules.md', 'utf8'))
  expect(terminal).toContain(documented)
  expect(summary).toContain(`<i>Source:</i> <code>${FILES}</code>`)
  expect(summary).toContain('<code>{n, plural, <ins><b>one {1 файл}</b></ins> few')
  expect(summary).toContain('<i>Users see:</i> <code>21 → 1 файл</code>')
  expect(findings).toMatchObject([
    {
      source: FILES,
      translation: RUSSIAN,
      marked: { in: 'translation', start: 12, end: 24 },
      shown: { value: 21, text: '1 файл' },
    },
  ])
})

test('a fault in a source text is marked there', async () => {
  const { terminal } = await reports({ 'src/a.ts': code({ a: 'Hi {n, plurel, other {x}}' }) })
  expect(terminal).toContain('Source       Hi {n, ⟦plurel⟧, other {x}}')
  expect(terminal).not.toContain('Translation ')
})

test('a long text is cut around its fault, and an invisible fault is spelled out', async () => {
  const words = 'Wort '.repeat(200)
  const { terminal } = await reports({
    'src/a.ts': code({ a: 'Hi {name}' }),
    'lang/de.json': { a: `${words}{name\u200b} ${words}` },
  })
  expect(terminal).toMatch(/Translation {2}….{40,50}\{name⟦<U\+200B>⟧\}.{40,50}…\n/)
})

test('a rule with many findings shows a few, from several locales, and the counts by locale', async () => {
  const texts = (count, text) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`m${n}`, text(n)]))
  const { terminal, summary } = await reports({
    'src/a.ts': code(texts(30, (n) => `Text ${n}`)),
    'lang/de.json': texts(20, () => '{de}'),
    'lang/pl.json': texts(30, () => '{pl}'),
  })
  expect(terminal).toContain('… and 45 more; the JSON report has all\n  By locale: pl (30) and de (20)')
  expect(terminal).toContain('lang/pl.json:')
  expect(summary).toContain('**By locale:** pl (30) and de (20)')
  expect(summary).toContain('… and 40 more')
})

test('the command of a fix is set apart', async () => {
  const { after } = await syncInMemory({ 'src/a.ts': code({ a: 'Save' }), 'lang/de.json': { a: 'Sichern' } })
  const { terminal, summary, findings } = await reports({ ...after, 'src/a.ts': code({ a: 'Delete' }) })
  const command = 'g11n-sync accept --locale de a'
  expect(findings).toMatchObject([{ command, translation: 'Sichern' }])
  expect(terminal).toContain(`run:\n      ${command}\n`)
  expect(summary).toContain(`run: <code>${command}</code>`)
})

test('a command in a table comes out of a browser as it went in', () => {
  const command = "npx github:acme/tool#1 accept '@me|`a`*b* <c> :x: https://a.example www.a.example \\|'"
  const html = marked.parse(`| a |\n| - |\n| ${markdownFix(`Run ${command}`, command)} |`)
  const [, inner] = /<td>Run <code>([^<]*)<\/code><\/td>/.exec(html)
  const named = { lt: '<', gt: '>', amp: '&', quot: '"' }
  expect(inner.replace(/&(?:#(\d+)|(\w+));/g, (_, number, name) => named[name] ?? String.fromCharCode(number))).toBe(
    command,
  )
  expect(markdownFix('Run `g11n-sync init`, not `this`.')).toBe('Run <code>g11n-sync init</code>, not &#96;this&#96;.')
})
