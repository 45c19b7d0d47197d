import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expectExitCode } from './exit-code.ts'

const testFolder = process.env.G11N_SYNC_TEST_FOLDER

export const dist = join(testFolder, 'dist')

/** The Node that runs the bundle. Set G11N_SYNC_TEST_NODE to try another version. */
export const node = process.env.G11N_SYNC_TEST_NODE || process.execPath

/** An empty folder, removed when the tests end. */
export const scratchFolder = () => realpathSync(mkdtempSync(join(testFolder, 'scratch-')))

/** Source code that declares these messages, given as id to text. */
export const code = (messages) =>
  Object.entries(messages)
    .map(([id, text]) => `intl.formatMessage({ id: ${JSON.stringify(id)}, defaultMessage: ${JSON.stringify(text)} })\n`)
    .join('')

/** Strings and buffers are written as they are, null deletes, and anything else becomes JSON. */
export function putFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(root, path)
    if (content === null) {
      rmSync(file, { force: true, recursive: true })
      continue
    }
    mkdirSync(dirname(file), { recursive: true })
    const raw = typeof content === 'string' || Buffer.isBuffer(content)
    writeFileSync(file, raw ? content : `${JSON.stringify(content, null, 2)}\n`)
  }
}

/** A folder with these files, and the command line to run in it. */
export function project(files = {}, root = scratchFolder()) {
  putFiles(root, files)
  const read = (path) => readFileSync(join(root, path), 'utf8')

  /** Fails the test unless the command exits with `status`, which is 0 if none is given. */
  function run(command, { env, status: expected } = {}) {
    const args = typeof command === 'string' ? command.split(' ') : command
    const { status, stdout, stderr } = spawnSync(node, [join(dist, 'cli.js'), ...args], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: undefined, ...env },
      maxBuffer: 2 ** 28,
    })
    const result = { status, stdout, stderr, output: stdout + stderr }
    expectExitCode(`"${args.join(' ')}"`, result, expected)
    return result
  }

  function snapshot() {
    const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    const paths = entries.map((entry) => relative(root, join(entry.parentPath, entry.name)))
    const own = paths.filter((path) => !path.startsWith('.git/'))
    return Object.fromEntries(own.map((path) => [path, readFileSync(join(root, path), 'latin1')]))
  }

  return {
    root,
    read,
    run,
    snapshot,
    write: (more) => putFiles(root, more),
    json: (path) => JSON.parse(read(path)),
    exists: (path) => existsSync(join(root, path)),
    /** Runs with --json, and returns what it printed together with the exit status. */
    report(command, options) {
      const { status, stdout } = run(`${command} --json`, options)
      return { status, ...JSON.parse(stdout) }
    },
  }
}
