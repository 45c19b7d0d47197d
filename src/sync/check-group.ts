import { allCatalogs } from '../catalog/read-stored.ts'
import { findingLocator } from '../checks/locate-findings.ts'
import { measureCoverage } from '../checks/measure-coverage.ts'
import type { CheckInput, RatedObservation } from '../checks/rule.ts'
import { groupKeptIds } from '../checks/rules/kept-id.ts'
import { runChecks } from '../checks/run-checks.ts'
import { splitByAge } from '../checks/since.ts'
import type { FileChange } from '../model/changes.ts'
import type { Coverage, Finding } from '../model/finding.ts'
import { once } from '../text/collections.ts'
import type { Snapshot } from './snapshot.ts'

export interface Checked {
  findings: Finding[]
  preexisting: Finding[]
  coverage: Coverage[]
}

/** Runs the rules, and sets apart what `earlier` had too. Findings in a file that is `written` get its new lines. */
export async function checkGroup(
  now: Snapshot,
  earlier: (Snapshot & { label: string }) | undefined,
  written: readonly FileChange[],
  wording: Pick<CheckInput, 'langDir' | 'commandFor'>,
): Promise<Checked> {
  const inputOf = ({ input, merged }: Snapshot): CheckInput => ({
    ...input,
    catalogs: allCatalogs(input.stored),
    merged,
    coverage: once(() => measureCoverage(merged, input.project, wording.langDir)),
    ...wording,
  })
  const current = { ...inputOf(now), baseline: earlier }
  const observations = await observe(now, current)
  const needsComparing = earlier && earlier.merged !== now.merged && observations.length > 0
  const known = needsComparing ? await observe(earlier, inputOf(earlier), observations) : observations
  const { fresh, preexisting } = splitByAge(observations, earlier ? known : [])
  const locate = findingLocator((file) => {
    const after = written.find(({ parsed }) => parsed === (file.section?.whole ?? file))?.after
    return after && after !== file.bytes ? file.withBytes(after) : file
  })
  return {
    findings: groupKeptIds(fresh, now.merged).map(locate),
    preexisting: groupKeptIds(preexisting, now.merged).map(locate),
    coverage: current.coverage(),
  }
}

/** Runs the rules. If a translation needs a value that the source text lacks, the code is read to see if it is passed. */
async function observe(snapshot: Snapshot, input: CheckInput, sought?: readonly RatedObservation[]) {
  const found = runChecks(input, sought)
  const ids = new Set(found.flatMap(({ rule, id }) => (rule === 'unknown-value' && id) || []))
  if (ids.size === 0) return found
  const passedValues = await snapshot.input.readPassedValues(ids)
  const isAnyPassed = [...passedValues.values()].some((values) => values.length > 0)
  // A passed value changes only the verdict on a text that had a finding.
  return isAnyPassed ? runChecks({ ...input, passedValues }, found) : found
}
