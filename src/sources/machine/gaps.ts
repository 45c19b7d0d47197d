import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { branchesOf, parseIcu } from '../../icu/parse.ts'
import { saysTheSame } from '../../icu/source-version.ts'
import { sameLanguageTag } from '../../locales/names.ts'
import { parentsOf } from '../../locales/parents.ts'
import { stateOf } from '../../plan/entry-state.ts'
import { isOpenToMachine } from '../../plan/machine-marks.ts'
import { formerFinder } from '../../plan/renames.ts'
import { isExempt } from '../../settings/project.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'
import type { Candidate } from '../source.ts'
import type { Gap } from './translator.ts'

/** The messages that are in use, parse, and have words. Any other would come back as it went, or broken. */
export function translatableMessages({ project, messages }: SyncedGroup): Gap[] {
  return [...messages].flatMap(([id, { text: source, description, isKept }]) => {
    // An id such as `cart.title` may stand in for a missing text, whereas `Save` may be both an id and a text.
    const isOnlyId = source === id && /^\S+[._]\S+$/.test(id)
    if (!source || isOnlyId || isKept) return []
    const { ast } = parseIcu(source, { syntax: project.syntax })
    return ast && hasWords(ast) ? [{ id, source, description }] : []
  })
}

const hasWords = (ast: MessageFormatElement[]): boolean =>
  ast.some((element) =>
    element.type === TYPE.literal ? /\p{L}/u.test(element.value) : branchesOf(element).some(hasWords),
  )

/** Those of the messages that a machine may translate into this locale. */
export function gapsIn(group: SyncedGroup, locale: SyncedLocale, messages: readonly Gap[]): Gap[] {
  const { project } = group
  // A compiled catalog falls back on a parent locale, whose translator's work a machine's text would hide.
  const isCompiled = group.members.some((member) => member['compile-dir'] !== undefined)
  const parents = isCompiled ? parentsOf(locale, group.locales) : []
  const isInherited = ({ id, source }: Gap) =>
    !locale.machine.has(id) &&
    parents.some(({ texts, machine }) => stateOf(texts.get(id), id, source) === 'translated' && !machine.has(id))
  return messages.filter(
    (gap) =>
      isOpenToMachine(gap.id, gap.source, locale) &&
      locale.catalog.fileOf(gap.id).canEdit(gap.id) &&
      !isExempt(project, 'untranslated', gap.id, locale.name) &&
      !isInherited(gap),
  )
}

/** Whether a library that is translated in the same run will hand this text on. */
export function comesFromLibrary(id: string, locale: string, group: SyncedGroup, all: readonly SyncedGroup[]): boolean {
  if (!group.messages.get(id)?.fromLibrary) return false
  return all.some(
    ({ messages, locales }) =>
      messages.get(id)?.fromLibrary === false && locales.some(({ name }) => sameLanguageTag(name, locale)),
  )
}

/**
 * Sets apart the gaps that the branch of the open pull request has filled. A machine's text is offered again, since the
 * branch may be rebuilt from the base. A person's text is not: a branch with their commits is only ever added to.
 */
export function againstBranch(
  gaps: readonly Gap[],
  localeName: string,
  group: SyncedGroup,
  branch: SyncedGroup | undefined,
) {
  const locale = branch?.locales.find(({ name }) => name === localeName)
  if (!branch || !locale) return { open: [...gaps], reused: [] }
  const gone = [...branch.messages].filter(([id]) => group.messages.get(id)?.isKept !== false)
  const findFormer = formerFinder(gone.map(([id, { text, description }]) => ({ id, source: text, description })))
  const open: Gap[] = []
  const reused: Candidate[] = []

  for (const gap of gaps) {
    const { id, source, description } = gap
    const idThere = branch.messages.has(id) ? id : (findFormer({ id, text: source, description })[0]?.id ?? id)
    const sourceThere = branch.messages.get(idThere)?.text
    const text = locale.texts.get(idThere)
    const isFilled = sourceThere !== undefined && !isOpenToMachine(idThere, sourceThere, locale)
    if (text === undefined || !isFilled) {
      open.push(gap)
      continue
    }
    const isByPerson = !locale.machine.has(idThere) && stateOf(text, idThere, sourceThere) === 'translated'
    if (isByPerson) continue
    if (saysTheSame(sourceThere, source)) reused.push({ id, text, writtenFor: source, isMachine: true })
    else open.push(gap)
  }
  return { open, reused }
}
