import { createHash } from 'node:crypto'

const PLURAL = /^(\s*\{\s*[\w-]+\s*,\s*plural\s*,\s*)(.*\})(\s*\}.*)$/
const balanced = (depth) => (depth === 0 ? '[^{}]*' : `(?:[^{}]|\\{${balanced(depth - 1)}\\})*`)
const BRANCH = new RegExp(`\\s*(=?\\w+)\\s*\\{(${balanced(6)})\\}`, 'gy')

/** Transifex keeps keys and texts as they stand in the JSON file. */
const raw = (text) => JSON.stringify(text).slice(1, -1)
const escapeKey = (key) => raw(key).replace(/[\\.]/g, '\\$&')

let days = 0
/** A later moment with each call. */
const now = () => new Date(Date.UTC(2025, 0, ++days)).toISOString()

/** A text as Transifex stores it: branches, and for a plural the frame around them. */
function split(key, text) {
  const [, before, body = '', after] = PLURAL.exec(raw(text)) ?? []
  const branches = [...body.matchAll(BRANCH)]
  if (!before || /=[012]\s*\{/.test(body)) return { branches: { other: raw(text) } }
  if (branches.map(([whole]) => whole).join('') !== body || branches.some(([, name]) => name.startsWith('='))) {
    throw new Error(`Invalid format of pluralized entry with key: "${key}"`)
  }
  return { branches: Object.fromEntries(branches.map(([, name, branch]) => [name, branch])), frame: [before, after] }
}

/** One resource with its strings and their translations, kept by the rules of Transifex's JSON formats. */
export class Resource {
  strings = []

  constructor(id, format) {
    this.id = id
    this.format = format
  }

  #parse(content, prefix = '') {
    return Object.entries(content).flatMap(([name, value]) => {
      const key = prefix + escapeKey(name)
      const structured = this.format === 'STRUCTURED_JSON'
      if (typeof value === 'object' && !(structured && value.string)) return this.#parse(value, `${key}.`)
      if (structured && typeof value === 'string') return []
      const { string = value, context = '', developer_comment = '', character_limit = null } = structured ? value : {}
      if (!string.trim()) return []
      const hash = createHash('md5').update(`${key}:${context}`).digest('hex')
      return [{ name, key, hash, context, developer_comment, character_limit, ...split(key, string) }]
    })
  }

  /** Replaces the strings. One that is left out, or has another context, goes with its translations. */
  upload(content, options = {}) {
    const { keep_translations: keepTranslations, replace_edited_strings, purge_added_strings } = options
    const parsed = this.#parse(content)
    if (parsed.length === 0) throw new Error('No strings could be extracted')
    const before = new Map(this.strings.map((string) => [string.hash, string]))
    const details = { strings_created: 0, strings_deleted: 0, strings_skipped: 0, strings_updated: 0 }
    this.strings = parsed.map((string) => {
      const old = before.get(string.hash)
      before.delete(string.hash)
      if (old?.editor === 'edited' && !replace_edited_strings) return old
      const same = (...fields) => fields.every((field) => JSON.stringify(old[field]) === JSON.stringify(string[field]))
      if (!old) details.strings_created++
      else if (same('branches', 'developer_comment', 'character_limit')) details.strings_skipped++
      else details.strings_updated++
      const translations = old && (keepTranslations || same('branches')) ? old.translations : new Map()
      const rewordedAt = old && !same('branches') ? now() : old?.rewordedAt
      return { ...string, instructions: old?.instructions ?? null, translations, rewordedAt }
    })
    const surviving = [...before.values()].filter(({ editor }) => editor === 'added' && !purge_added_strings)
    this.strings.push(...surviving)
    return { ...details, strings_deleted: before.size - surviving.length }
  }

  /** Adds or rewords a source string as Transifex's editor does. */
  writeInEditor(name, text) {
    const [string] = this.#parse({ [name]: text })
    const old = this.find(name)
    if (old) Object.assign(old, string, { editor: 'edited' })
    else this.strings.push({ ...string, instructions: null, translations: new Map(), editor: 'added' })
  }

  review(code, name) {
    Object.assign(this.find(name).translations.get(code), { reviewed: true, reviewedAt: now() })
  }

  find(name) {
    return this.strings.find((string) => string.name === name)
  }

  names() {
    return this.strings.map(({ name }) => name)
  }

  translate(code, texts, { reviewed = false } = {}) {
    for (const [name, text] of Object.entries(texts)) {
      const string = this.find(name)
      const branches = string.frame ? split(name, text).branches : { other: raw(text) }
      string.translations.set(code, { branches, reviewed, writtenAt: now() })
    }
  }

  /** What has no translation comes back empty in the `only` modes, else as the source text. */
  compile({ code, pluralRules }, mode) {
    const entries = this.strings.map((string) => {
      const translation = string.translations.get(code)
      const isWanted = translation && (translation.reviewed || !/reviewed|proofread/.test(mode))
      const branch = (name) => {
        const branches = isWanted ? translation.branches : mode.startsWith('only') ? { other: '' } : string.branches
        return branches[name] ?? branches.other
      }
      const plural = pluralRules.map((name) => `${name} {${branch(name)}}`).join(' ')
      const text = JSON.parse(`"${string.frame ? string.frame[0] + plural + string.frame[1] : branch('other')}"`)
      const structured = { string: text, context: string.context || undefined }
      return [string.name, this.format === 'STRUCTURED_JSON' ? structured : text]
    })
    return JSON.stringify(Object.fromEntries(entries), null, 4)
  }
}
