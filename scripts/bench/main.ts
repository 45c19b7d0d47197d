import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { generateProject, LARGE_APP, LARGE_CATALOG, type Shape } from './generate-project.ts'
import { type Job, type Measurement, measure } from './measure.ts'
import { NEW_MESSAGE, pullRequestJobs } from './pull-request.ts'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'source-dir': { type: 'string', default: 'src' },
    'lang-dir': { type: 'string', default: 'locale' },
    'source-catalog': { type: 'string', default: 'locale/defaultMessages.json' },
    dist: { type: 'string', default: 'dist' },
    runs: { type: 'string', default: '7' },
    scale: { type: 'string', default: '1' },
  },
})
const [realProject] = positionals
const runs = Number(options.runs)
const cli = resolve(options.dist, 'cli.js')
const formatjs = resolve('node_modules/@formatjs/cli/bin/formatjs')
const scratch = mkdtempSync(join(tmpdir(), 'g11n-sync-bench-'))
const CORES = { native: {}, WebAssembly: { FORMATJS_FORCE_WASI: '1' } }

const sources = options['source-dir']
const extractArgs = [
  formatjs,
  'extract',
  `${sources}/**/*.{js,jsx,ts,tsx,mjs}`,
  '--ignore',
  '**/*.d.ts',
  '--out-file',
  join(scratch, 'theirs.json'),
]

/** Each timed run follows an untimed one. Straight after a heavy job it is slower, which would flatter the ratios. */
function extractJob(cwd: string): Job {
  const prepare = () => execFileSync(process.execPath, extractArgs, { cwd, stdio: 'ignore' })
  return { name: 'formatjs extract', cwd, prepare, args: extractArgs }
}

const checkArgs = [
  cli,
  'check',
  sources,
  options['lang-dir'],
  '--source-catalog',
  options['source-catalog'],
  '--translations',
  'read-only',
  '--extracted-file-name',
  'none',
]

/** `update` with default settings, on a fresh copy of the locale files, so that each run has the same to do. */
function updateJob(name: string, cwd: string, flags: string[] = [], env = {}, langDir = options['lang-dir']): Job {
  const copy = join(scratch, 'lang')
  const prepare = () => {
    rmSync(copy, { recursive: true, force: true })
    cpSync(resolve(cwd, langDir), copy, { recursive: true })
  }
  return { name, cwd, env, prepare, args: [cli, 'update', sources, copy, ...flags] }
}

/** The updates of every day: on files that were up to date until one message was added to the code, or removed. */
function laterUpdateJobs(cwd: string): Job[] {
  const oneMore = join(scratch, 'one-more')
  mkdirSync(oneMore)
  writeFileSync(join(oneMore, 'added.ts'), NEW_MESSAGE)
  function updatedCopy(name: string, sourceDirs: string): string {
    const langDir = join(scratch, name)
    cpSync(resolve(cwd, options['lang-dir']), langDir, { recursive: true })
    execFileSync(process.execPath, [cli, 'update', sourceDirs, langDir, '--fail-on', 'never'], { cwd, stdio: 'ignore' })
    return langDir
  }
  return [
    updateJob('update, one added', cwd, ['--source-dir', oneMore], {}, updatedCopy('without', sources)),
    updateJob('update, one removed', cwd, [], {}, updatedCopy('with', `${sources},${oneMore}`)),
  ]
}

function generated(name: string, shape: Shape): string {
  const scaled = (size: number) => Math.ceil(size * Number(options.scale))
  generateProject(join(scratch, name), { ...shape, files: scaled(shape.files), messages: scaled(shape.messages) })
  return join(scratch, name)
}

function assertSameMessages(cwd: string): number {
  const read = (name: string) => JSON.parse(readFileSync(join(scratch, name), 'utf8'))
  execFileSync(process.execPath, extractArgs, { cwd, stdio: 'ignore' })
  for (const [core, env] of Object.entries(CORES)) {
    const catalog = [
      '--source-catalog',
      join(scratch, `${core}.json`),
      '--format',
      'default',
      '--extracted-file-name',
      'none',
    ]
    const args = [cli, 'update', sources, join(scratch, 'no-locales'), ...catalog, '--fail-on', 'never']
    execFileSync(process.execPath, args, { cwd, env: { ...process.env, ...env }, stdio: 'ignore' })
    deepStrictEqual(read(`${core}.json`), read('theirs.json'))
  }
  return Object.keys(read('theirs.json')).length
}

/** Prints each job as a ratio to the first. */
function compare(title: string, jobs: Job[], times = runs): void {
  const results = measure(jobs, times)
  const [reference] = results as [Measurement]
  console.log(`\n${title}`)
  for (const [index, { seconds, megabytes }] of results.entries()) {
    const ratio = (seconds / reference.seconds).toFixed(2)
    console.log(
      `  ${jobs[index]?.name.padEnd(26)} ${seconds.toFixed(3).padStart(7)} s ${ratio.padStart(6)}× ${megabytes.toFixed(0).padStart(6)} MB`,
    )
  }
}

function compareSizes(title: string, small: string, large: string, flags: string[]): void {
  const sizes = Object.entries({ small, 'ten times that': large })
  compare(
    `${title}: check`,
    sizes.map(([name, cwd]) => ({ name, cwd, args: [...checkArgs, ...flags] })),
    3,
  )
  compare(
    `${title}: update`,
    sizes.map(([name, cwd]) => updateJob(name, cwd, flags)),
    3,
  )
}

/** The Action with the settings of `check`, against extracting the same sources. */
function comparePullRequest(project: string): void {
  const settings = {
    'source-dir': sources,
    'lang-dir': options['lang-dir'],
    'source-catalog': options['source-catalog'],
    translations: 'read-only',
    'extracted-file-name': 'none',
  }
  compare('A pull request that adds one message', [
    extractJob(project),
    ...pullRequestJobs({ dist: options.dist, project, scratch: join(scratch, 'pull-request'), settings }),
  ])
}

function compareCatalogFirst(): void {
  const cwd = generated('catalog-first', LARGE_CATALOG)
  const fromCatalog = ['--messages-from', 'catalog']
  const sourceCatalog = join(scratch, 'lang', 'defaultMessages.json')
  compare('Generated catalog-first project', [
    extractJob(cwd),
    { name: 'check', cwd, args: [...checkArgs, ...fromCatalog] },
    updateJob('update', cwd, [...fromCatalog, '--source-catalog', sourceCatalog]),
  ])
}

try {
  console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`)
  const cwd = realProject ? resolve(realProject) : generated('app', LARGE_APP)
  compare(`${realProject ?? 'Generated project'}: the same ${assertSameMessages(cwd)} messages as formatjs extract`, [
    extractJob(cwd),
    ...Object.entries(CORES).flatMap(([core, env]) => [
      { name: `check, ${core}`, cwd, env, args: checkArgs },
      updateJob(`first update, ${core}`, cwd, [], env),
    ]),
    ...laterUpdateJobs(cwd),
  ])
  comparePullRequest(cwd)
  const example = Object.entries(CORES).map(([core, env]) => ({
    name: `check, ${core}`,
    cwd: 'examples/app',
    env,
    args: [cli, 'check'],
  }))
  compare('Example app', [{ name: 'node -e 0', cwd: '.', args: ['-e', '0'] }, ...example], 3 * runs)
  if (!realProject) {
    compareCatalogFirst()
    compareSizes('Generated project', cwd, generated('tenfold', { ...LARGE_APP, files: 47_470, messages: 45_490 }), [])
    const oneFile = (messages: number) =>
      generated(`file${messages}`, { files: 1, withMessages: 1, messages, locales: 1 })
    compareSizes('One file of 5,000 messages, with locations', oneFile(5000), oneFile(50_000), [
      '--extract-source-location',
    ])
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
