import type { RuleName } from './rule-names.ts'

/** A part of a text, in UTF-16 units, as `slice` takes it. */
export interface Span {
  start: number
  end: number
}

/** What a reviewer needs to judge a finding without opening a file. Each is there where it applies. */
export interface Evidence {
  source?: string
  translation?: string
  /** Where the fault is. */
  marked?: Span & { in: 'source' | 'translation' }
  /** What the app shows, and the count or other value for which it does. */
  shown?: { value?: string | number; text: string }
}

export interface Finding extends Evidence {
  rule: RuleName
  level: 'error' | 'warning'
  /** What is wrong, in terms of what the app's user would see. */
  message: string
  fix: string
  /** The part of `fix` that can be run in a shell. */
  command?: string
  /** As shown to the user. */
  file: string
  line: number
  id?: string
  /** In place of `id`, where one finding speaks of many. */
  ids?: string[]
  locale?: string
}

export interface Coverage {
  locale: string
  total: number
  translated: number
  stale: number
  /** How many of the translated texts are a machine's and unreviewed. Absent if none is. */
  machine?: number
  /** The `lang-dir`, as shown to the user. */
  catalog: string
}
