import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export interface Shape {
  files: number
  /** The share of files that declare messages. */
  withMessages: number
  messages: number
  locales: number
  /** The code names only ids, and the texts are in the source catalog. */
  isCatalogFirst?: boolean
}

/** As saleor/saleor-dashboard: 21 MB of source, and 7 MB of locale files that are translated to very different degrees. */
export const LARGE_APP: Shape = { files: 4747, withMessages: 0.3, messages: 4549, locales: 41 }

export const LARGE_CATALOG: Shape = { ...LARGE_APP, messages: 10_000, isCatalogFirst: true }

const LOCALES =
  `ar az bg bn ca cs da de el es es_CO et fa fr hi hu hy id is it ja ko mn nb nl pl pt pt-BR ro ru sk sl sq sr
  sv th tr uk vi zh-Hans zh-Hant`.split(/\s+/)
const WORDS = 'order product channel customer price stock shipping variant discount page gift card total menu'.split(
  ' ',
)
const LETTERS = ['aeiou', 'äéíøü', 'аеиоу', '安以宇衣於']

/** A linear congruential generator: the same project on every machine. */
function seeded(seed: number): () => number {
  let state = seed
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
}

export function generateProject(root: string, shape: Shape): void {
  const random = seeded(1)
  const word = () => WORDS[Math.floor(random() * WORDS.length)]
  const words = (count: number) => Array.from({ length: count }, word).join(' ')
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }

  const messages = Array.from({ length: shape.messages }, (_, index) => {
    const kind = random()
    const value =
      kind < 0.03
        ? ' {n, plural, one {# item} other {# items}}'
        : kind < 0.04
          ? ' <b>now</b>'
          : kind < 0.14
            ? ' {name}'
            : ''
    const id = `m${index.toString(36).padStart(5, '0')}`
    return { id, plain: `${words(1 + Math.floor(random() ** 2 * 12))} ${index}`, value, context: words(3) }
  })

  const declaring = Math.ceil(shape.files * shape.withMessages)
  for (let index = 0; index < shape.files; index++) {
    const own =
      index < declaring
        ? messages.slice(
            Math.floor((index * messages.length) / declaring),
            Math.floor(((index + 1) * messages.length) / declaring),
          )
        : []
    const uses = own.map(({ id, plain, value, context }) =>
      shape.isCatalogFirst
        ? `  intl.formatMessage({ id: "${id}" }),\n`
        : `  intl.formatMessage({ id: "${id}", defaultMessage: "${plain}${value}", description: "${context}" }),\n`,
    )
    const components = Array.from({ length: 1 + Math.floor(random() ** 2 * 32) }, (_, number) =>
      component(`View${number}`, `${word()}`),
    )
    const folder = `src/area${index % 40}/part${index % 1500}`
    write(
      `${folder}/file${index}.tsx`,
      `${components.join('\n')}${uses.length > 0 ? `export const texts = (intl) => [\n${uses.join('')}]\n` : ''}`,
    )
  }

  const catalog = (entries: typeof messages, translate: (text: string) => string) =>
    Object.fromEntries(
      entries.map(({ id, plain, value, context }) => [id, { context, string: translate(plain) + value }]),
    )
  // Real locale files also hold ids that the code has dropped.
  const dropped = messages.slice(0, messages.length / 100).map((message) => ({ ...message, id: `old${message.id}` }))
  write('locale/defaultMessages.json', `${JSON.stringify(catalog(messages, String), null, 2)}\n`)
  for (const [index, locale] of LOCALES.slice(0, shape.locales).entries()) {
    const share = index % 8 === 0 ? 0.8 : 0.3
    const letters = LETTERS[index % LETTERS.length] ?? ''
    const translate = (text: string) =>
      `${text.replace(/[aeiou]/g, (vowel) => letters.charAt('aeiou'.indexOf(vowel)))}!`
    write(
      `locale/${locale}.json`,
      JSON.stringify(
        catalog(
          [...messages, ...dropped].filter(() => random() < share),
          translate,
        ),
        null,
        index % 8 === 0 ? 2 : 0,
      ),
    )
  }
}

const component = (name: string, noun: string) => `export function ${name}({ ${noun}s, onSelect }: Props<"${noun}">) {
  const [open, setOpen] = useState<boolean>(false);
  const visible = ${noun}s.filter(item => item.enabled && item.name !== "");
  return (
    <Box display="flex" gap={2} onClick={() => setOpen(!open)}>
      {visible.map(item => <Row key={item.id} value={item} onSelect={onSelect} />)}
    </Box>
  );
}
`
