import { expect, test } from 'vitest'
import { renderMarkdown } from '../../src/report/markdown.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

test('the summary gives the verdict, the changes, the findings, the coverage and the fix', async () => {
  const { after } = await syncInMemory({
    'src/a.ts': code({ a: 'Save', old: 'Open', gone: 'Bye' }),
    'lang/de.json': { a: 'Sichern', old: 'Auf', gone: 'Ade' },
  })
  const { result } = await syncInMemory({ ...after, 'src/a.ts': code({ a: 'Delete', fresh: 'Open', more: 'More' }) })
  const summary = renderMarkdown(result, { maxBytes: 1e6, fixCommand: 'the fix' })
  expect(summary.split('\n')[0]).toBe('## ❌ Translations: 3 files are out of date; 1 warning')
  for (const part of [
    '```sh\nthe fix\n```',
    '<del>Save</del><br>Delete',
    '<code>old</code> → <code>fresh</code>',
    '**1 translation retired**',
    '**stale**',
    '`██████░░░░` 66%',
  ]) {
    expect(summary).toContain(part)
  }
  expect(renderMarkdown(result, { maxBytes: 1e6, outcome: 'Committed.' })).not.toContain('How to fix')
})

test('a text that is stale in many locales is one row', async () => {
  const locales = Object.fromEntries(['de', 'fr', 'it'].map((name) => [`lang/${name}.json`, { a: name }]))
  const { after } = await syncInMemory({ 'src/a.ts': code({ a: 'Save' }), ...locales })
  const summary = renderMarkdown((await syncInMemory({ ...after, 'src/a.ts': code({ a: 'Delete' }) })).result, {
    maxBytes: 1e6,
  })
  expect(summary.match(/.*\*\*stale\*\*.*/g)).toEqual([expect.stringContaining('also in fr and it')])
})

test('a large report shrinks by whole rows and sections, keeping the verdict and the fix', async () => {
  const numbered = (word) => Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`m${n}`, `${word} ${n}`]))
  const locales = Array.from({ length: 65 }, (_, n) => `de-${100 + n}`)
  const { result } = await syncInMemory({
    'src/a.ts': code({ ...numbered('Text'), fresh: 'New' }),
    ...Object.fromEntries(locales.map((name) => [`lang/${name}.json`, numbered('Wört {')])),
  })
  const reports = [1_000_000, 15_000, 8000, 2500, 400].map((maxBytes) => {
    const report = renderMarkdown(result, { maxBytes, fixCommand: 'the fix' })
    expect(Buffer.byteLength(report)).toBeLessThanOrEqual(maxBytes)
    expect(report).toMatch(/^## ❌[\s\S]*the fix/)
    expect(report.split('<details').length).toBe(report.split('</details>').length)
    expect(report.split('\n').filter((line) => line.startsWith('|') && !line.endsWith('|'))).toEqual([])
    return report
  })
  expect(reports.map((report) => report.includes('### Coverage'))).toEqual([true, true, true, false, false])
  expect(reports.at(-1)).toContain('Shortened to fit')
})
