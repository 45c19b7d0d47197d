import { spawnSync } from 'node:child_process'

export interface Job {
  name: string
  cwd: string
  args: string[]
  env?: Record<string, string>
  /** Runs before each measured run, outside the timing. */
  prepare?: () => void
}

export interface Measurement {
  seconds: number
  megabytes: number
}

const REPORT_MEMORY = `import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))`

function runOnce({ name, cwd, args, env, prepare }: Job, nodeFlags: string[] = []) {
  prepare?.()
  const start = performance.now()
  const { status, stderr, output } = spawnSync(process.execPath, [...nodeFlags, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  })
  // Exit code 1 stands for findings, which real projects have.
  if (status !== 0 && status !== 1) throw new Error(`${name} failed: ${stderr}`)
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 }
}

/** The median time of whole processes, taken in turns so that a slow moment hits all alike. Memory has a run of its own. */
export function measure(jobs: Job[], runs: number): Measurement[] {
  const memory = jobs.map((job) =>
    runOnce(job, ['--import', `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`]),
  )
  const rounds = Array.from({ length: runs }, () => jobs.map((job) => runOnce(job).seconds))
  return memory.map(({ megabytes }, index) => {
    const times = rounds.map((round) => round[index] ?? 0).sort((left, right) => left - right)
    return { seconds: times[Math.floor(runs / 2)] ?? 0, megabytes }
  })
}
