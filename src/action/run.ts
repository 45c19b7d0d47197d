import { getInput, setSecret } from '@actions/core'
import { writeFiles } from '../files/write-files.ts'
import { basicCredentials } from '../git/remote.ts'
import type { WorkspaceRepository } from '../git/workspace-repository.ts'
import { asUserError } from '../model/errors.ts'
import { SECRET_VARIABLES } from '../model/secrets.ts'
import { count } from '../text/words.ts'
import { checkOnly } from './check.ts'
import { type Context, openContext } from './context.ts'
import { readEvent } from './event.ts'
import { readInputs } from './inputs.ts'
import { exitCodeOf, explainFailure, type Outcome } from './outcome.ts'
import { createLog } from './report/log.ts'
import { setOperation } from './report/outputs.ts'
import { reportFailure, reportOutcome } from './report/report.ts'
import { chooseRoute, onlyChecksBecause, type Route } from './route.ts'
import { createSyncer, type Syncer } from './syncer.ts'

/** Returns the exit code. */
export async function run(): Promise<number> {
  const log = createLog()
  let context: Context | undefined
  let syncer: Syncer | undefined
  let route: Route | undefined
  try {
    maskSecrets()
    setOperation({ operation: 'none' })
    const workspace = process.env.GITHUB_WORKSPACE || process.cwd()
    context = await openContext(readInputs(givenInput), readEvent(process.env), log, workspace)
    syncer = createSyncer(context)
    route = chooseRoute(context.inputs, context.event, context.repository, context.scope, context.mayHoldForkCode)
    const outcome = await follow(route, context, syncer)
    const failure = await syncer.finish(outcome).then(() => undefined, asUserError)
    await reportOutcome(context, outcome, failure)
    return failure ? 2 : exitCodeOf(outcome)
  } catch (error) {
    await reportFailure(log, explainFailure(error, context?.event, route), context, syncer?.latest())
    return 2
  }
}

/** A runner always sets `token`, if only to nothing. Where something else starts the bundle, GITHUB_TOKEN stands in. */
const givenInput = (name: string): string =>
  name === 'token' ? (process.env.INPUT_TOKEN ?? process.env.GITHUB_TOKEN ?? '').trim() : getInput(name)

/** The runner masks what comes from `secrets`, but not a token made by an earlier step, nor git's form of it. */
function maskSecrets(): void {
  const token = givenInput('token')
  const inEnvironment = SECRET_VARIABLES.map((name) => process.env[name]?.trim())
  const secrets = [token, token && basicCredentials(token), getInput('transifex-token'), ...inEnvironment]
  for (const secret of secrets) if (secret) setSecret(secret)
}

async function follow(route: Route, context: Context, syncer: Syncer): Promise<Outcome> {
  if (route.mode === 'commit' || route.mode === 'pr') {
    const { deliver } = await import('./deliver/deliver.ts')
    return deliver(route, context, context.repository as WorkspaceRepository, syncer)
  }
  const { inputs, event, log, tree } = context
  if (route.because) log.notice(onlyChecksBecause(inputs.mode, route.because))
  if (event.name === 'pull_request_target') {
    log.warning(
      'pull_request_target checks out the default branch, not the pull request. Use pull_request to check that.',
    )
  }
  if (route.mode === 'check') return checkOnly(context, syncer)
  const result = await syncer.compute({ tree, onlyChecks: false })
  writeFiles(result.writes)
  const text = `Updated ${count(result.files.length, 'file')} in the working tree.`
  return { result, drift: 'written', done: result.files.length > 0 ? { text } : undefined }
}
