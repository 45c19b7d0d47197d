import type { Texts } from '../model/message.ts'
import type { FoundCatalog } from './catalogs.ts'
import type { ExtractScript } from './extract-scripts.ts'
import type { LocaleSet } from './locale-sets.ts'
import type { PlatformEntry } from './platforms.ts'
import type { Code, ReadCode } from './read-code.ts'
import type { Repository } from './repository.ts'

/** What init has gathered about the repository, for every step to use. */
export interface Clues {
  repository: Repository
  read: ReadCode
  entries: PlatformEntry[]
}

/** The file that shows what extraction should give. Only a source-language file has texts to compare. */
export interface Reference {
  path: string
  ids: ReadonlySet<string>
  texts?: Texts
  /** The files of its set. Where those are modules, they are not the code. */
  files?: ReadonlySet<string>
}

export const NO_REFERENCE: Reference = { path: '', ids: new Set() }

/** Code and the locale files that translate it. */
export interface Match {
  /** The package that they belong to. */
  home: string
  code: Code
  set: LocaleSet
  script?: ExtractScript
  /** The source texts, where they are known from more than the set: what the script writes, or files of their own. */
  catalog?: FoundCatalog
  /** Why only a catalog can say which messages exist, if that is so. */
  catalogFirst?: string
}
