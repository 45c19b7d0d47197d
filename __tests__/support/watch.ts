import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { dist, node } from './project.ts'

/** Starts `update --watch` in a project. It is killed when the test ends. */
export function startWatch(app, flags = [], env = {}) {
  const child = spawn(node, [join(dist, 'cli.js'), 'update', '--watch', ...flags], {
    cwd: app.root,
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const closed = once(child, 'close')
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  onTestFinished(() => child.kill('SIGKILL'))

  /** The next line, without its time. */
  async function next() {
    const { value, done } = await lines.next()
    if (done) throw new Error('The watch has ended.')
    return value.replace(/^\d\d:\d\d:\d\d /, '')
  }

  return {
    child,
    next,
    /** Passes over the first report. */
    async started() {
      while (!(await next()).startsWith('Watching for changes.'));
    },
    /** Saves these files, and gives the next line. */
    save(files) {
      app.write(files)
      return next()
    },
    /** Gives the exit code and the lines that nobody has asked for. */
    async stop(signal = 'SIGINT') {
      child.kill(signal)
      const rest = []
      for await (const line of lines) rest.push(line)
      return { status: (await closed)[0], rest }
    },
  }
}
