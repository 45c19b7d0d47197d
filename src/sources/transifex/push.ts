import { UserError } from '../../model/errors.ts'
import { groupBy } from '../../text/collections.ts'
import { count, formatNumber, listOf, quote } from '../../text/words.ts'
import { readStrings, setInstructions, type UploadCounts, uploadSource } from './api.ts'
import type { PushPlan } from './plan-push.ts'
import { type PluralFault, pluralFaultOf } from './plural-branches.ts'
import type { RemoteResource } from './remote-resource.ts'
import { instructionsToSet, sourceFile } from './source-file.ts'
import type { Target } from './target.ts'

const REFUSED = 'Transifex refuses the whole upload'
const PLURAL_FAULTS: [PluralFault, string][] = [
  [
    'unreadable',
    `${REFUSED} for a leading plural with an offset or a selector such as =12, unless it also has =0, =1 or =2. Add one of those`,
  ],
  [
    'categories',
    `${REFUSED} for a leading plural that has not exactly the categories of the source language. Add those that it lacks, and write =0 for an English zero`,
  ],
  ['brace-in-tail', `${REFUSED} for a placeholder after a leading plural. Move it into the branches, as flatten does`],
  [
    'hidden-tail',
    'Transifex hides the text after a leading plural from translators. Move it into the branches, as flatten does',
  ],
]

/** The reasons not to push that need no request. */
export function refuseUnsafePush(targets: readonly Target[]): void {
  for (const [resource, users] of groupBy(targets, (target) => target.resource)) {
    if (users.length > 1) {
      throw new UserError(
        `Nothing was pushed: ${users.length} catalogs name ${resource}, and each upload would delete the strings of the others.`,
        'Give each entry of projects its own transifex-resource.',
      )
    }
    if (!users[0].group.complete) {
      throw new UserError(
        `Nothing was pushed: a source file or a library could not be read, and ${resource} would lose its messages and their translations.`,
        'Mend or ignore the file that `g11n-sync check` names, then push again.',
      )
    }
  }
}

/** Returns what it did. It uploads even if no text differs, since the API does not show all of a plural. */
export async function pushGroup(target: Target, remote: RemoteResource, plan: PushPlan): Promise<string[]> {
  const { group, resource, connection } = target
  const keepTranslations = group.project['transifex-keep-translations']
  connection.log(`Uploading ${count(plan.strings.size, 'string')} to ${resource}`)
  const counts = await uploadSource(connection, { resource, content: sourceFile(plan, remote), keepTranslations })

  // New strings have ids only now, and a changed one may have lost its instructions.
  const isAltered = remote.format === 'key-value' && plan.added.length + plan.changed.length > 0
  const strings = isAltered ? await readStrings(connection, resource) : remote.strings
  const changes = [...instructionsToSet(plan, { ...remote, strings })].flatMap(([id, instructions]) => {
    const handle = strings.get(id)?.handle
    return handle ? [{ handle, instructions }] : []
  })
  await setInstructions(connection, resource, changes)
  return [`Pushed ${summary(target, plan, counts ?? countsOf(plan), changes.length)}`, ...details(target, plan, 5)]
}

/** What `pushGroup` would do. */
export function describePush(target: Target, remote: RemoteResource, plan: PushPlan): string[] {
  const instructions = instructionsToSet(plan, remote).size
  return [`Would push ${summary(target, plan, countsOf(plan), instructions)}`, ...details(target, plan, 20)]
}

const countsOf = ({ added, changed, removed }: PushPlan): UploadCounts => ({
  added: added.length,
  changed: changed.length,
  removed: removed.length,
})

function summary({ resource }: Target, plan: PushPlan, counts: UploadCounts, instructions: number): string {
  const parts = Object.entries(counts).flatMap(([kind, number]) =>
    number > 0 ? [`${formatNumber(number)} ${kind}`] : [],
  )
  if (instructions > 0) parts.push(`instructions set on ${formatNumber(instructions)}`)
  return `${count(plan.strings.size, 'string')} to ${resource}: ${parts.join(', ') || 'nothing new'}.`
}

function details({ group }: Target, plan: PushPlan, most: number): string[] {
  const fate = group.project['transifex-keep-translations'] ? 'stay and need review' : 'are cleared'
  const byFault = groupBy(plan.strings, ([, { text }]) => pluralFaultOf(text, group.project['source-locale']))
  const lists = [
    ['New in Transifex', plan.added],
    [`New source text, whose translations in Transifex ${fate}`, plan.changed],
    ['Deleted in Transifex, with their translations', plan.removed],
    ...PLURAL_FAULTS.map(([fault, title]) => [title, byFault.get(fault)?.map(([id]) => id) ?? []] as const),
    ['Left out, as they have no text', plan.textless],
  ] as const
  return lists.flatMap(([title, ids]) => {
    const quoted = ids.map((id) => quote(id))
    return quoted.length > 0 ? `${title}: ${listOf(quoted, most)}.` : []
  })
}
