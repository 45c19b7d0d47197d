import { findingLocator } from '../checks/locate-findings.ts'
import { measureCoverage } from '../checks/measure-coverage.ts'
import { runChecks } from '../checks/run-checks.ts'
import { splitByAge, withStaleSince } from '../checks/since.ts'
import { formatWhere, UserError } from '../errors.ts'
import { decodeText } from '../files/decode.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { acceptStale } from '../plan/accept.ts'
import { type Merged, merge } from '../plan/merge.ts'
import { messageChanges } from '../plan/message-changes.ts'
import { type PlannedFile, planFiles } from '../plan/plan-files.ts'
import type { CatalogGroup } from '../settings/catalog-groups.ts'
import { count } from '../text/words.ts'
import { type GroupInput, readGroup } from './read-group.ts'
import { refuseUnsafeMerge } from './refuse.ts'
import type { SyncRequest } from './request.ts'

/** Read, plan and check for one folder of locale files. */
export async function syncGroup(request: SyncRequest, group: CatalogGroup) {
  const { tree, since, against, onProgress } = request
  const project = group.shared
  const langDir = displayPath(tree, project['lang-dir'])
  const input = await readGroup(tree, group, onProgress)
  const notes = [...input.stored.notes]

  const asStored = merge(input)
  const incoming = request.incoming?.get(project['lang-dir'])
  let merged = incoming ? merge(input, incoming) : asStored
  refuseUnsafeMerge(group, input, merged, langDir)

  async function mergeOn(other: FileTree): Promise<{ input: GroupInput; merged: Merged } | UserError> {
    if (other === tree) return { input, merged: asStored }
    try {
      const otherInput = await readGroup(other, group, onProgress)
      return { input: otherInput, merged: merge(otherInput) }
    } catch (error) {
      if (error instanceof UserError) return error
      throw error
    }
  }

  const baseline = since && (await mergeOn(since.tree))
  const earlier = baseline instanceof UserError ? undefined : baseline
  if (baseline instanceof UserError) {
    const reason = [formatWhere(baseline.where), baseline.message].filter(Boolean).join(': ')
    notes.push(
      `Every finding counts as new, since ${langDir} cannot be compared with ${since?.label}. There, ${reason}`,
    )
  }
  if (earlier && input.stored.extractedFiles.length === 0) merged = withStaleSince(merged, earlier.merged)
  if (request.accept) {
    const staleCount = ({ locales }: Merged) => locales.reduce((sum, { stale }) => sum + stale.size, 0)
    const accepted = acceptStale(merged, request.accept)
    notes.push(`Accepted ${count(staleCount(merged) - staleCount(accepted), 'stale translation')} in ${langDir}.`)
    merged = accepted
  }

  onProgress?.('Checking the translations')
  const files = [...planFiles(merged, input), ...(await generate(tree, group, merged))]
  const check = (from: GroupInput, state: Merged) => {
    const coverage = measureCoverage(state, project, langDir)
    return { coverage, observations: runChecks({ ...from, merged: state, coverage, langDir }) }
  }
  const { coverage, observations } = check(input, merged)
  const known =
    !earlier || observations.length === 0
      ? []
      : earlier.merged === merged
        ? observations
        : check(earlier.input, earlier.merged).observations
  const { fresh, preexisting } = splitByAge(observations, known)
  const locate = findingLocator((catalog) => {
    const planned = request.linesAfterWrite ? files.find(({ path }) => path === catalog.path)?.after : undefined
    return planned && planned !== catalog.bytes ? decodeText(planned, catalog.path).text : catalog.json.text
  })

  // An earlier step may have brought the files up to date; the messages still changed against the commit.
  const committed = against && (against === since?.tree ? baseline : await mergeOn(against))
  const recorded =
    committed && !(committed instanceof UserError) && sameMessages(committed.merged, merged) ? committed.merged : merged
  return {
    project,
    merged,
    complete: input.complete,
    files,
    messages: messageChanges(recorded, earlier?.merged),
    findings: fresh.map(locate),
    preexisting: preexisting.map(locate),
    coverage,
    notes,
  }
}

export type GroupResult = Awaited<ReturnType<typeof syncGroup>>

const sameMessages = (left: Merged, right: Merged) =>
  left.messages.size === right.messages.size &&
  [...left.messages].every(([id, { text }]) => right.messages.has(id) && right.messages.get(id)?.text === text)

async function generate(tree: FileTree, { members }: CatalogGroup, merged: Merged): Promise<PlannedFile[]> {
  const files: PlannedFile[] = []
  for (const member of members) {
    if (!(member['compile-dir'] ?? member['types-file'] ?? member['locales-file'])) continue
    const { generateFiles } = await import('../generate/generate.ts')
    files.push(...(await generateFiles(tree, member, merged)))
  }
  return files
}
