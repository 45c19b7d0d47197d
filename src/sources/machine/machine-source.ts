import { plainText } from '../../report/escape.ts'
import type { SyncedGroup } from '../../sync/result.ts'
import { matchesAny } from '../../text/wildcard.ts'
import { count } from '../../text/words.ts'
import { sameGroupIn } from '../same-group.ts'
import type { Candidate, SourceReply, SourceRequest, TranslationSource } from '../source.ts'
import { chooseGroups } from './choose-groups.ts'
import { describeDryRun, describeRun, withheldFindings } from './describe-run.ts'
import { againstBranch, comesFromLibrary, gapsIn, translatableMessages } from './gaps.ts'
import { type Task, TranslationRun } from './translation-run.ts'
import type { Translator } from './translator.ts'
import { setUpTranslator } from './translators.ts'

export const machineSource: TranslationSource = {
  name: 'the machine',
  whereToCorrect: 'Translate this message by hand.',
  ask,
}

/** With the machine's texts that the open pull request already has. */
type PlannedTask = Task & { reused: Candidate[] }

async function ask(request: SourceRequest): Promise<SourceReply> {
  const { environment, cancel, locales = [] } = request
  const log = (line: string) => request.log(plainText(line))
  const chosen = chooseGroups(request.groups, locales)
  const groups = chosen.map(({ group }) => group)
  const limit = Math.min(...groups.map(({ project }) => project['translate-limit']))
  const tasks = await planTasks(groups, request)
  if (request.dryRun) return { offers: [], notes: describeDryRun(tasks, limit) }

  const translators = new Map<SyncedGroup, Translator>()
  for (const { group, translator } of chosen) {
    translators.set(group, await setUpTranslator(translator, { group, environment, cancel, log }))
  }
  const translatorFor = (group: SyncedGroup) => translators.get(group) as Translator
  const failure = await new TranslationRun({ limit, translatorFor, environment, cancel, log }).work(tasks)

  const reused = tasks.flatMap((task) => task.reused).length
  const notes = describeRun(tasks, failure ? undefined : limit)
  if (reused > 0) notes.push(`Not sent again, being in the pull request: ${count(reused, 'text')}.`)
  // A locale that was asked for by name must not be passed over with a note.
  const refusedByName = tasks.find(({ locale, unsupported }) => unsupported && locales.includes(locale.name))
  return {
    offers: groups.map((group) => ({ group, locales: tasks.filter((task) => task.group === group).map(toOffer) })),
    findings: tasks.flatMap(withheldFindings),
    notes,
    failure: failure ?? refusedByName?.unsupported,
  }
}

async function planTasks(groups: readonly SyncedGroup[], { locales = [], proposal }: SourceRequest) {
  const tasks: PlannedTask[] = []
  for (const group of groups) {
    const messages = translatableMessages(group)
    for (const locale of group.locales) {
      if (locale.isSource || (locales.length > 0 && !matchesAny(locales, locale.name))) continue
      const gaps = gapsIn(group, locale, messages).filter(({ id }) => !comesFromLibrary(id, locale.name, group, groups))
      if (gaps.length === 0) continue
      const onBranch = sameGroupIn(await proposal?.groups(), group)
      const { open, reused } = againstBranch(gaps, locale.name, group, onBranch)
      tasks.push({ group, locale, gaps: open, reused, translated: new Map(), withheld: new Map() })
    }
  }
  return tasks
}

function toOffer({ locale, gaps, translated, reused }: PlannedTask) {
  const fresh = gaps.flatMap(({ id, source }): Candidate[] => {
    const text = translated.get(id)
    return text === undefined ? [] : [{ id, text, writtenFor: source, isMachine: true }]
  })
  return { locale: locale.name, candidates: [...reused, ...fresh] }
}
