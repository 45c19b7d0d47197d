import type { RuleName } from './rule-names.ts'

export interface Finding {
  rule: RuleName
  level: 'error' | 'warning'
  /** What is wrong, in terms of what the app's user would see. */
  message: string
  fix: string
  /** As shown to the user. */
  file: string
  line: number
  id?: string
  locale?: string
}

export interface Coverage {
  locale: string
  total: number
  translated: number
  stale: number
  /** The `lang-dir`, as shown to the user. */
  catalog: string
}
