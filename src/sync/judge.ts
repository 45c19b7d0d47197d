import type { Finding } from '../checks/finding.ts'
import { findingLocator } from '../checks/locate-findings.ts'
import { measureCoverage } from '../checks/measure-coverage.ts'
import type { CheckInput } from '../checks/rule.ts'
import { runChecks } from '../checks/run-checks.ts'
import { splitByAge } from '../checks/since.ts'
import { decodeText } from '../files/decode.ts'
import type { PlannedFile } from '../plan/plan-files.ts'
import type { Coverage } from './result.ts'
import type { Snapshot } from './snapshot.ts'

export interface Judgement {
  findings: Finding[]
  preexisting: Finding[]
  coverage: Coverage[]
}

/** Runs the rules, and sets apart what `earlier` had too. Findings in a file that is `written` get its new lines. */
export function judge(
  now: Snapshot,
  earlier: Snapshot | undefined,
  written: readonly PlannedFile[],
  wording: Pick<CheckInput, 'langDir' | 'commandFor'>,
): Judgement {
  function check({ input, merged }: Snapshot) {
    const coverage = measureCoverage(merged, input.project, wording.langDir)
    return { coverage, observations: runChecks({ ...input, merged, coverage, ...wording }) }
  }
  const { coverage, observations } = check(now)
  const needsComparing = earlier && earlier.merged !== now.merged && observations.length > 0
  const known = needsComparing ? check(earlier).observations : observations
  const { fresh, preexisting } = splitByAge(observations, earlier ? known : [])
  const locate = findingLocator((catalog) => {
    const after = written.find(({ path }) => path === catalog.path)?.after
    return after && after !== catalog.bytes ? decodeText(after, catalog.path).text : catalog.json.text
  })
  return { findings: fresh.map(locate), preexisting: preexisting.map(locate), coverage }
}
