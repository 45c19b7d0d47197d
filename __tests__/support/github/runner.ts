import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expectExitCode } from '../exit-code.ts'
import { bareEnvironment, gitIn } from '../git.ts'
import { dist, node, project, scratchFolder } from '../project.ts'
import { API_PATH } from './api.ts'
import { onSchedule } from './events.ts'
import { REPOSITORY } from './hosted-repository.ts'
import { CHECKOUT_TOKEN, TOKEN } from './server.ts'

/**
 * A job that has run actions/checkout: one commit deep, detached unless the event is on a branch, and with a token of
 * its own in an included config file. `path` is the folder below the workspace; `config` is more git config;
 * `sparse` lists the only folders to check out, from a clone without blobs.
 */
export function startJob(hub, event = onSchedule(hub), { path = '.', shallow = true, config = '', sparse } = {}) {
  const workspace = scratchFolder()
  const temp = scratchFolder()
  const root = join(workspace, path)
  mkdirSync(root, { recursive: true })
  const git = gitIn(root)
  git('init -q --template= -b unborn')
  const credentials = Buffer.from(`x-access-token:${CHECKOUT_TOKEN}`).toString('base64')
  writeFileSync(join(temp, 'credentials'), `[http "${hub.url}/"]\nextraheader = AUTHORIZATION: basic ${credentials}\n`)
  const origin = `[remote "origin"]\nurl = ${hub.url}/${REPOSITORY}\n`
  appendFileSync(
    join(root, '.git/config'),
    `${origin}[includeIf "gitdir:${root}/.git"]\npath = ${temp}/credentials\n${config}`,
  )
  // This process is also the server, so it cannot wait for a fetch over HTTP.
  const offline = ['-c', `url.file://${hub.folder}.insteadOf=${hub.url}/${REPOSITORY}`]
  const limits = [...(shallow ? ['--depth=1'] : []), ...(sparse ? ['--filter=blob:none'] : [])]
  git([...offline, 'fetch', '-q', '--no-tags', ...limits, 'origin', `${event.sha}:refs/remotes/origin/run`])
  if (sparse) git(['sparse-checkout', 'set', ...sparse])
  const branch = /^refs\/heads\/(.+)/.exec(event.ref)?.[1]
  git([...offline, 'checkout', '-q', ...(branch ? ['-B', branch] : ['--detach']), event.sha])
  writeFileSync(join(temp, 'event.json'), JSON.stringify(event.payload))

  /** Starts the bundle as a runner does, and fails the test unless it exits with `status`, which is 0 if none is given. */
  async function runAction(inputs = {}, { env, status: expected } = {}) {
    const files = project({ output: '', summary: '' })
    const given = Object.entries({ token: TOKEN, ...inputs }).map(([name, value]) => [
      `INPUT_${name.toUpperCase()}`,
      value,
    ])
    const child = spawn(node, [join(dist, 'index.js')], {
      cwd: workspace,
      env: {
        ...bareEnvironment,
        ...Object.fromEntries(given),
        HOME: temp,
        RUNNER_TEMP: temp,
        GITHUB_ACTION_REPOSITORY: 'tools/g11n-sync',
        GITHUB_ACTION_REF: 'v1',
        GITHUB_ACTOR: 'developer',
        GITHUB_API_URL: hub.url + API_PATH,
        GITHUB_GRAPHQL_URL: `${hub.url}/api/graphql`,
        GITHUB_SERVER_URL: hub.url,
        GITHUB_REPOSITORY: REPOSITORY,
        GITHUB_EVENT_NAME: event.name,
        GITHUB_EVENT_PATH: join(temp, 'event.json'),
        GITHUB_REF: event.ref,
        GITHUB_SHA: event.sha,
        GITHUB_WORKSPACE: workspace,
        GITHUB_OUTPUT: join(files.root, 'output'),
        GITHUB_STEP_SUMMARY: join(files.root, 'summary'),
        ...env,
      },
    })
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    if (hub.violations.length > 0) throw new Error(hub.violations.join('\n'))
    expectExitCode('the Action', { status, output: stdout + stderr }, expected)
    return { status, summary: files.read('summary'), ...readOutputs(files.read('output')), ...readLog(stdout + stderr) }
  }

  return { ...project({}, root), workspace, git, runAction }
}

/** One job from checkout to end. The event is a scheduled run on main unless another is given. */
export const runAction = (hub, inputs, { event, ...options } = {}) => startJob(hub, event).runAction(inputs, options)

function readOutputs(file) {
  const outputs = Object.fromEntries(
    [...file.matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm)].map((match) => [match[1], match[3]]),
  )
  return { outputs, report: () => JSON.parse(readFileSync(outputs['report-path'], 'utf8')) }
}

/** Finds commands where the runner does: `::` after leading space, and `##[` anywhere. */
function readLog(output) {
  const commands = []
  const lines = []
  for (const line of output.split(/\r\n|\r|\n/)) {
    const [, name, properties = '', message = ''] =
      /^\s*::([\w-]+) ?(.*?)::(.*)$/s.exec(line) ?? /##\[([\w-]+)/.exec(line) ?? []
    const pairs = properties
      .split(',')
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/s, 2).map(decodeURIComponent))
    if (name) commands.push({ name, ...Object.fromEntries(pairs), message: decodeURIComponent(message) })
    if (name !== 'add-mask') lines.push(line)
  }
  const said = (name) =>
    commands
      .filter((command) => command.name === name)
      .map(({ message }) => message)
      .join('\n')
  return { log: lines.join('\n'), commands, errors: said('error'), warnings: said('warning'), notices: said('notice') }
}
