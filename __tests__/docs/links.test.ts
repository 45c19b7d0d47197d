import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { PAGES, readPage, tokensOf } from '../support/pages.ts'

/** The anchors that GitHub gives the headings. A heading that repeats gets a number. */
function anchorsOf(markdown) {
  const slugs = tokensOf(markdown)
    .filter(({ type }) => type === 'heading')
    .map(({ text }) =>
      text
        .replace(/\]\(.*?\)/g, '')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    )
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length
    return earlier > 0 ? `${slug}-${earlier}` : slug
  })
}

/** The links and pictures that lead into the repository. Those to the web are not followed. */
const linksOf = (markdown) =>
  tokensOf(markdown)
    .filter(({ type, href }) => (type === 'link' || type === 'image') && !URL.canParse(href))
    .map(({ href }) => href)

function brokenLinks(page, markdown = readPage(page)) {
  return linksOf(markdown).filter((link) => {
    const [path, anchor] = link.split('#')
    const target = path ? join(dirname(page), path) : page
    if (!existsSync(target)) return true
    return anchor !== undefined && !anchorsOf(readPage(target)).includes(anchor)
  })
}

test.each(PAGES)('every link of %s leads to a file and a heading that exist', (page) => {
  expect(brokenLinks(page)).toEqual([])
})

test('a wrong file, heading or picture would be noticed, also in a table', () => {
  const markdown = '[a](#limits) [b](#nowhere) ![c](lost.png)\n\n| Page |\n| --- |\n| [d](docs/rules.md#nowhere) |'
  expect(brokenLinks('README.md', markdown)).toEqual(['#nowhere', 'lost.png', 'docs/rules.md#nowhere'])
})

test("the README's table lists every page", () => {
  const listed = linksOf(readPage('README.md').split('\n## Docs\n')[1])
  const pages = PAGES.filter((page) => !page.endsWith('README.md'))
  expect(pages.filter((page) => !listed.includes(page))).toEqual([])
})
