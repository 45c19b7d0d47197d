import { createHash } from 'node:crypto'

const PLURAL = /^(\s*\{\s*[\w-]+\s*,\s*plural\s*,\s*)(.*\})(\s*\}.*)$/
const balanced = (depth) => (depth === 0 ? '[^{}]*' : `(?:[^{}]|\\{${balanced(depth - 1)}\\})*`)
const BRANCH = new RegExp(`\\s*(=?\\w+)\\s*\\{(${balanced(6)})\\}`, 'gy')

/** Transifex keeps keys and texts as they stand in the JSON file. */
const raw = (text) => JSON.stringify(text).slice(1, -1)
const escapeKey = (key) => raw(key).replace(/[\\.]/g, '\\$&')

/** A text as Transifex stores it: branches, and for a plural the frame around them. */
function split(key, text) {
  const [, before, body = '', after] = PLURAL.exec(raw(text)) ?? []
  const branches = [...body.matchAll(BRANCH)]
  if (!before || branches.some(([, name]) => name.startsWith('='))) return { branches: { other: raw(text) } }
  if (branches.map(([whole]) => whole).join('') !== body) {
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
  upload(content, keepTranslations = false) {
    const parsed = this.#parse(content)
    if (parsed.length === 0) throw new Error('No strings could be extracted')
    const before = new Map(this.strings.map((string) => [string.hash, string]))
    const details = { strings_created: 0, strings_deleted: 0, strings_skipped: 0, strings_updated: 0 }
    this.strings = parsed.map((string) => {
      const old = before.get(string.hash)
      before.delete(string.hash)
      const same = (...fields) => fields.every((field) => JSON.stringify(old[field]) === JSON.stringify(string[field]))
      if (!old) details.strings_created++
      else if (same('branches', 'developer_comment', 'character_limit')) details.strings_skipped++
      else details.strings_updated++
      const translations = old && (keepTranslations || same('branches')) ? old.translations : new Map()
      return { ...string, instructions: old?.instructions ?? null, translations }
    })
    return { ...details, strings_deleted: before.size }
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
      string.translations.set(code, { branches, reviewed })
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
