import fc from 'fast-check'
import { expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const ID = 'order-state.open'

/** Ways to spell the id, each with what it needs at the top of its file. `x` is whatever the app gets at run time. */
const SPELLINGS = [
  ["'order-state.open'"],
  ['`order-state.open`'],
  [String.raw`'order-\u0073tate.open'`],
  ['`order-state.${x}`'],
  ['`order-${x}.${y}`'],
  ['`${x}.open`'],
  ['`${x}-${y}`'],
  ["'order-' + 'state.' + x"],
  ["'order-state.'.concat(x)"],
  ["['order-state', x].join('.')"],
  ["['order-state', x].filter(Boolean).join('.')"],
  ['`ORDER-STATE.${x}`.toLowerCase()'],
  ["`${x}-${y}`.replace(' ', '')"],
  ['slug(`${x}-${y}`)'],
  ['PREFIX + x', "const PREFIX = 'order-state.'"],
  ['`${Group.Order}.${x}`', "enum Group { Order = 'order-state' }"],
  ['`${groups.order}.${x}`', "const groups = { order: 'order-state' }"],
  ['keyOf(x)', 'const keyOf = (name) => `order-${name}`'],
  ['built', "let built = 'order'; built += x"],
  ['HEAD + TAIL', "import { HEAD, TAIL } from './parts'"],
  ['`${HEAD}${x}`', "import { HEAD } from './parts'"],
  ['START + x', "import { START } from '@/parts'"],
]

/** Syntax around an id that leaves its value as it is. */
const SAME_VALUE = [
  (id) => `(${id})`,
  (id) => `(on ? ${id} : 'title')`,
  (id) => `(on ? 'title' : /* or */ ${id})`,
  (id) => `(other ?? (${id}))`,
  (id) => `(on && (${id}))`,
  (id) => `((${id}) as MessageId)`,
  (id) => `(${id})!`,
  (id) => `(log(), ${id})`,
  (id) => `\`\${${id}}\``,
  (id) => `String(${id})`,
  (id) => `(\n  // it's a comment with a \` in it\n  ${id}\n)`,
  (id) => `(() => ${id})()`,
  (id) => `({ key: ${id} }).key`,
  (id) => `[${id}][0]`,
]

const REQUESTS = [
  (id) => `intl.formatMessage({ id: ${id} })`,
  (id) => `intl?.formatMessage({ 'id': ${id}, defaultMessage: text }, values)`,
  (id) => `<FormattedMessage values={{ n }} id={${id}} />`,
  (id) => `<FormattedMessage {...{ id: ${id} }} />`,
  (id) => `(() => { const id = ${id}; return formatMessage({ id }) })()`,
  (id) => `(() => { const descriptor = { id: ${id} }; return formatMessage(descriptor) })()`,
  (id) => `formatMessage(on ? { id: ${id} } : other)`,
  (id) => `t(${id})`,
  (id) => `<Label name={${id}} />`,
  (id) => `label(${id})`,
]

const SURROUNDINGS = [
  (use) => `\`a \${${use}} \${\`b \${n}\`}\``,
  (use) => `<p title="it's">Don't // {${use}} \`</p>`,
  (use) => `[/['"\`]/.test(n), ${use}]`,
  (use) => `['//', ${use}, '/*']`,
  (use) => `(a / b, ${use}, c / d)`,
  (use) => `(async <T,>(item: T) => { try { return ${use} } finally {} })`,
  (use) => `({ get text() { return ${use} } })`,
  (use) => `(class { static text = ${use} })`,
  (use) => `/* ' */ ${use} /* " */`,
]

const OTHER_FILES = {
  'src/title.ts': code({ title: 'Orders' }),
  'src/parts.ts': "export const HEAD = 'order', TAIL = '-state.open', START = 'order-state.'",
  'lang/en.json': {},
  'lang/de.json': { [ID]: 'Offen', title: 'Aufträge', zzz: 'Weg' },
}

/** These take any id, which widens the search. So a project has them only if its use goes through one. */
const WRAPPERS = `export const Label = ({ name }) => <FormattedMessage id={name} />
  export function label(key) { return intl.formatMessage({ id: key }) }`

const someOf = (wrappers) => fc.array(fc.constantFrom(...wrappers), { maxLength: 3 })
const wrapped = (inner, wrappers) => wrappers.reduce((text, wrap) => wrap(text), inner)

const sources = fc
  .tuple(fc.constantFrom(...SPELLINGS), someOf(SAME_VALUE), fc.constantFrom(...REQUESTS), someOf(SURROUNDINGS))
  .map(([[id, top = ''], inner, request, outer]) => {
    return `${top}\nexport const shown = (x, y) => (${wrapped(request(wrapped(id, inner)), outer)})\n`
  })

test('an id that is in use is kept, and one that is not is removed, whatever syntax surrounds the use', async () => {
  const property = fc.asyncProperty(sources, async (source) => {
    const wrappers = /label/i.test(source) ? WRAPPERS : ''
    const { after } = await syncInMemory({ ...OTHER_FILES, 'src/use.tsx': source, 'src/label.tsx': wrappers })
    // Were the file unreadable, every id would stay, and so the dead one shows that it was read.
    expect(Object.keys(JSON.parse(after['lang/de.json']))).toEqual([ID, 'title'])
  })
  await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 300) })
})
