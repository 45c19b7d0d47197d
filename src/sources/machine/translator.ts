import type { Problem } from '../../checks/rule.ts'
import { UserError } from '../../model/errors.ts'
import type { Description } from '../../model/message.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'

/** A message that one locale needs a translation of. */
export interface Gap {
  id: string
  source: string
  description: Description | undefined
  /** Set on the second try: what the first gave, if anything, and why that was not taken. */
  refused?: { text: string | undefined; problems: readonly Problem[] }
}

/** A whole message in the project's syntax, or the reason why none could be made of what the engine said. */
export type Answer = string | Problem

export interface Batch {
  locale: SyncedLocale
  gaps: readonly Gap[]
  /** Called for each answer as soon as it is there, so that a later fault does not lose it. */
  answer(id: string, answer: Answer): void
}

/** One engine, set up for one group of projects. */
export interface Translator {
  /** The most that one batch should hold. */
  batchSize: { entries: number; characters: number }
  /** Any other error than a `SpoiledReply`, an `UnsupportedLocale` or a `TimedOut` ends the run. */
  translate(batch: Batch): Promise<void>
}

export interface TranslatorSetup {
  group: SyncedGroup
  environment: NodeJS.ProcessEnv
  cancel: AbortSignal | undefined
  log(line: string): void
}

/** The reply was cut off, malformed or refused, or the request was too large. A smaller batch may work. */
export class SpoiledReply extends UserError {
  constructor(cause: string) {
    super(cause, 'Check translator-url and translator-model, or translate the message by hand.')
  }
}

/** The engine does not translate into this locale. The others can go on. */
export class UnsupportedLocale extends UserError {}
