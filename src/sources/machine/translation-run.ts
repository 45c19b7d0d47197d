import { asUserError, UserError } from '../../model/errors.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'
import { inBatches } from '../../text/collections.ts'
import { count, formatNumber } from '../../text/words.ts'
import { fewAtATime } from '../few-at-a-time.ts'
import { holdsSecret } from '../http/secret.ts'
import { TimedOut } from '../http/send.ts'
import { HOLDS_KEY, NO_ANSWER, type Objection, objectionsTo } from './judge.ts'
import { type Answer, type Gap, SpoiledReply, type Translator, UnsupportedLocale } from './translator.ts'

/** The gaps of one locale, and what has become of them so far. */
export interface Task {
  group: SyncedGroup
  locale: SyncedLocale
  gaps: readonly Gap[]
  translated: Map<Gap['id'], string>
  withheld: Map<Gap['id'], Objection[]>
  unsupported?: UnsupportedLocale
}

interface RunOptions {
  /** The most gaps to send. */
  limit: number
  translatorFor(group: SyncedGroup): Translator
  environment: NodeJS.ProcessEnv
  cancel: AbortSignal | undefined
  log(line: string): void
}

/** Halving a batch finds the one message that spoils it. This many in a row show that the engine is at fault. */
const MOST_SPOILED_IN_A_ROW = 25

/** Sends the gaps in batches, and stores the outcome in their tasks. */
export class TranslationRun {
  readonly #options: RunOptions
  #spoiledInARow = 0
  #lastSpoiled: SpoiledReply | undefined
  #hasAnswers = false
  #failure: UserError | undefined

  constructor(options: RunOptions) {
    this.#options = options
  }

  /** Gives the fault that ended the run early, if one did. Requests that were under way by then still count. */
  async work(tasks: readonly Task[]): Promise<UserError | undefined> {
    const { limit, log, translatorFor } = this.#options
    const handled = () => tasks.reduce((sum, { translated, withheld }) => sum + translated.size + withheld.size, 0)
    // A further round spends the part of the limit that an unsupported locale did not use.
    while (!this.#failure) {
      const round = withinLimit(tasks, limit - handled())
      if (round.length === 0) break
      const total = handled() + round.flatMap(({ gaps }) => gaps).length
      const batches = round.flatMap(({ task, gaps }) =>
        batchesFor(translatorFor(task.group), gaps).map((gaps) => ({ task, gaps })),
      )
      await fewAtATime(batches, async ({ task, gaps }) => {
        await this.#sendBatch(task, gaps)
        if (this.#failure || task.unsupported) return
        log(`Translating into ${task.locale.name}: ${formatNumber(handled())} of ${count(total, 'text')} done`)
      })
    }
    // With few gaps, an engine that never answers stays below the count that would end the run.
    return this.#failure ?? (this.#hasAnswers ? undefined : this.#lastSpoiled)
  }

  async #sendBatch(task: Task, gaps: readonly Gap[]): Promise<void> {
    try {
      if (!task.unsupported) await this.#ask(task, gaps, false)
    } catch (error) {
      if (error instanceof UnsupportedLocale) task.unsupported = error
      else this.#failure ??= this.#options.cancel?.aborted ? interrupted() : asUserError(error)
    }
  }

  /** Sends the gaps once. What is refused gets a second try, and what a fault left unanswered is sent in halves. */
  async #ask(task: Task, gaps: readonly Gap[], hasTimedOut: boolean): Promise<void> {
    if (gaps.length === 0 || this.#failure) return
    const { environment, log, translatorFor } = this.#options
    const answers = new Map<string, Answer>()
    function answer(id: string, given: Answer): void {
      // A proxy that reports a fault in place of the translation may quote the key.
      answers.set(id, typeof given === 'string' && holdsSecret(given, environment) ? HOLDS_KEY : given)
    }
    const fault: unknown = await translatorFor(task.group)
      .translate({ locale: task.locale, gaps, answer })
      .catch((error) => error)

    // Only the ids that were asked for are looked up, whatever else the reply holds.
    const secondTries = gaps.flatMap((gap) => (answers.has(gap.id) ? settle(task, gap, answers.get(gap.id)) : []))
    const unanswered = gaps.filter(({ id }) => !answers.has(id))
    if (answers.size > 0) {
      this.#hasAnswers = true
      this.#spoiledInARow = 0
    }

    if (fault === undefined) {
      secondTries.push(...unanswered.flatMap((gap) => settle(task, gap, NO_ANSWER)))
    } else if (fault instanceof SpoiledReply && gaps.length === 1) {
      secondTries.push(...unanswered.flatMap((gap) => settle(task, gap, fault)))
    } else if (fault instanceof SpoiledReply) {
      this.#lastSpoiled = fault
      if (++this.#spoiledInARow >= MOST_SPOILED_IN_A_ROW) throw fault
      await this.#askInHalves(task, unanswered, hasTimedOut)
    } else if (fault instanceof TimedOut && !hasTimedOut) {
      log(`${fault.message} Trying again with less.`)
      await this.#askInHalves(task, unanswered, true)
    } else throw fault
    await this.#ask(task, secondTries, hasTimedOut)
  }

  async #askInHalves(task: Task, gaps: readonly Gap[], hasTimedOut: boolean): Promise<void> {
    const middle = Math.ceil(gaps.length / 2)
    await this.#ask(task, gaps.slice(0, middle), hasTimedOut)
    await this.#ask(task, gaps.slice(middle), hasTimedOut)
  }
}

/** Takes an answer or withholds it. After a first bad answer it does neither, and gives the gap for a second try. */
function settle(task: Task, gap: Gap, answer: Answer = NO_ANSWER): Gap[] {
  const problems = objectionsTo(answer, gap, task.locale.name, task.group.project)
  const text = typeof answer === 'string' ? answer : undefined
  if (text !== undefined && problems.length === 0) task.translated.set(gap.id, text)
  else if (gap.refused) task.withheld.set(gap.id, problems)
  else return [{ ...gap, refused: { text, problems } }]
  return []
}

export const gapsLeftIn = ({ gaps, translated, withheld, unsupported }: Task): Gap[] =>
  unsupported ? [] : gaps.filter(({ id }) => !translated.has(id) && !withheld.has(id))

/** The first `limit` gaps that are left. Locales are finished one after the other. */
export function withinLimit(tasks: readonly Task[], limit: number): { task: Task; gaps: Gap[] }[] {
  let allowed = limit
  return tasks.flatMap((task) => {
    const gaps = gapsLeftIn(task).slice(0, allowed)
    allowed -= gaps.length
    return gaps.length > 0 ? [{ task, gaps }] : []
  })
}

function batchesFor({ batchSize }: Translator, gaps: readonly Gap[]): Gap[][] {
  return inBatches(gaps, { count: batchSize.entries, size: batchSize.characters }, ({ source }) => source.length)
}

const interrupted = () => new UserError('The translation was interrupted.', 'Run it again for the rest.')
