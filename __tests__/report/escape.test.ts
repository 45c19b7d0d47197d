import { marked } from 'marked'
import { describe, expect, test } from 'vitest'
import { renderMarkdown } from '../../src/report/markdown.ts'
import { renderTerminal } from '../../src/report/terminal.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const HOSTILE = [
  '::error::a',
  'a\n::add-mask::b',
  'a\r::stop-commands::b',
  'a ##[group]b',
  '\u001b[2Ja\u009b0m\u0007',
  'a\u202eb',
  '<img src=x onerror=y></code></details><!--',
  'a | b \\| c',
  '@octo-org/team #12 GH-3',
  '[a](https://example.com) www.example.com',
  '```\n# a **b** _u_ a_b_ __v__ `c` ~~d~~ $e$ &amp;',
]

/** A run in which `text` is an id, a new, an old and a broken text, and part of a file's name. */
async function runWith(text) {
  const path = `src/${text.replaceAll('/', '')}.ts`
  const { after } = await syncInMemory(
    { [path]: code({ changed: text, [`${text} gone`]: `${text} x` }), 'lang/de.json': { changed: 'Wort' } },
    { 'preserve-whitespace': true },
  )
  const files = {
    ...after,
    [path]: `${code({ changed: `${text}!`, [text]: `${text} {`, other: 'O' })}$t({ id: x })`,
    'lang/fr.json': { other: `${text} {` },
  }
  return (await syncInMemory(files, { 'preserve-whitespace': true })).result
}

describe.each(HOSTILE)('%j stays text', (text) => {
  test('in a terminal and a log', async () => {
    const printed = renderTerminal(await runWith(text), { written: false, color: false, fixCommand: text })
    expect(printed).toContain('invalid-icu')
    expect(printed).not.toMatch(/^\s*::|##\[|\u202e/m)
    expect(printed.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  })

  test('in Markdown', async () => {
    const shapeOf = async (sample) => {
      const html = marked.parse(renderMarkdown(await runWith(sample), { maxBytes: 1e6, fixCommand: sample }))
      const outsideCode = html.replace(/<pre>[\s\S]*?<\/pre>/g, '<pre>')
      expect(outsideCode.replace(/&#\d+;/g, '~')).not.toMatch(/@\w|#\d|GH-\d/)
      return outsideCode.match(/<[^>]*>/g).sort()
    }
    expect(await shapeOf(text)).toEqual(await shapeOf(text.includes('<') ? '<a' : 'harmless'))
  })
})
