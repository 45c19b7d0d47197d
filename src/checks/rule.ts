import type { Outline } from '../icu/outline.ts'
import type { Values } from '../icu/render.ts'
import type { Catalog } from '../model/catalog.ts'
import type { Coverage, Evidence, Finding, Span } from '../model/finding.ts'
import type { CodeMessage, SourceProblem, UsedId } from '../model/message.ts'
import type { Merged } from '../plan/merge.ts'
import type { Project } from '../settings/project.ts'

export interface Problem {
  /** What is wrong, in terms of what the app's user would see. */
  message: string
  fix: string
}

/** What a rule that judges a text has found. */
export interface TextFault extends Problem {
  /** Where in the text. */
  at?: Span
  /** For something that the text lacks: where the source text has it. */
  atSource?: Span
  /** Values for which the fault shows; others get samples. Undefined if the app shows another text instead. */
  example?: Values
}

export interface JudgedText {
  text: Outline
  /** Undefined if `text` is itself the source text, or if the source text is unknown or does not parse. */
  source: Outline | undefined
  locale: string
  sourceLocale: string
  /** Values that the code is known to pass, spelled as in a message. The source text need not have them. */
  passed?: readonly string[]
}

/** A rule that judges one text. */
export type TextRule = (judged: JudgedText) => TextFault | undefined

/** A line of a file, a message in the code, or an entry of a catalog. The last two cost time to turn into a line. */
export type Place = { file: string; line: number } | { code: CodeMessage } | { catalog: Catalog; key?: string }

export interface Observation extends Problem, Evidence {
  command?: string
  place: Place
  id?: string
  ids?: string[]
  locale?: string
  /** Tells this fault from another in the same place, wherever lines have moved. */
  subject: string
  /** For a fault of degree: it is a new one if every one of these figures has fallen. */
  figures?: number[]
}

/** Makes a command line that runs a subcommand with this run's settings, for the fixes that findings suggest. */
export type CommandFor = (subcommand: string, words: string[]) => string

export type RatedObservation = Observation & Pick<Finding, 'rule' | 'level'>

export interface CheckInput {
  project: Project
  merged: Merged
  /** The commit that `since` names, with its name for reports. */
  baseline?: { merged: Merged; label: string }
  /** For each id with two texts, the uses whose text lost. */
  overridden: ReadonlyMap<string, CodeMessage[]>
  problems: readonly SourceProblem[]
  unmatchedExtras: readonly string[]
  /** False if a source file or a library could not be read. */
  complete: boolean
  /** The places that ask for an id which has no source text. */
  missingTexts: readonly UsedId[]
  unusedIds: readonly string[]
  /** By id, the values that the code is known to pass. Known only for messages whose translations need more than the source text. */
  passedValues?: ReadonlyMap<string, readonly string[]>
  catalogs: readonly Catalog[]
  coverage(): Coverage[]
  /** As shown to the user. */
  langDir: string
  commandFor: CommandFor | undefined
}

/** A rule that looks at the whole of a catalog and its code. */
export type CatalogRule = (input: CheckInput) => Iterable<Observation>
