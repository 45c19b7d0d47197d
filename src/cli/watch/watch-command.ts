import { diskTree } from '../../files/disk-tree.ts'
import { sameBytes } from '../../files/file-tree.ts'
import { type Recording, recordingTree } from '../../files/recording-tree.ts'
import { writeFiles } from '../../files/write-files.ts'
import type { FileWrite } from '../../model/changes.ts'
import { asUserError } from '../../model/errors.ts'
import { parseSettings } from '../../settings/parse-setting.ts'
import type { Invocation } from '../flags.ts'
import { clearProgress } from '../output.ts'
import { requestFor } from '../request.ts'
import { type Checkpoint, planUpdate } from './checkpoint.ts'
import { gitStateOf } from './git-state.ts'
import { watchReporter } from './reporter.ts'
import { waitForChange } from './wait-for-change.ts'

/** Updates until it is stopped. Gives the exit code. */
export async function watchCommand(invocation: Invocation): Promise<number> {
  const disk = diskTree(process.cwd())
  // No edit can mend a wrong flag, so that alone ends the command.
  parseSettings(invocation.given, disk.root)
  const stop = stopSignal()
  const git = await gitStateOf(disk.root)
  const report = watchReporter(invocation.json)
  let checkpoint: Checkpoint | undefined

  while (!stop.aborted) {
    const recording = recordingTree(disk)
    try {
      git.refuseWhileBusy(recording.tree)
      const request = { ...(await requestFor(invocation, recording.tree)), linesAfterWrite: true }
      const update = await planUpdate(request, await git.head(), checkpoint)
      if (!stop.aborted && writeUnlessOvertaken(update.result.writes, recording)) {
        checkpoint = update.checkpoint
        report(update.result)
      }
    } catch (error) {
      // A file that was read while it was being saved is no fault of the user's.
      if (!stop.aborted && !recording.hasChanged()) report(asUserError(error))
    }
    await waitForChange(recording, stop)
  }
  clearProgress()
  return 0
}

/** Writes nothing, and gives false, if anything that the run read has been saved since. */
function writeUnlessOvertaken(writes: readonly FileWrite[], recording: Recording): boolean {
  const { tree } = recording
  const contents = writes.map(({ realPath }) => tree.read(realPath))
  if (recording.hasChanged()) return false
  const areUntouched = () => writes.every(({ realPath }, index) => sameBytes(contents[index], tree.read(realPath)))
  if (!writeFiles(writes, areUntouched)) return false
  recording.expect(writes)
  return true
}

/** Files are written in one synchronous step, which a handled signal cannot cut short. A second signal is not handled. */
function stopSignal(): AbortSignal {
  const controller = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort())
  // The reader of our output has gone.
  process.stdout.once('error', () => controller.abort())
  return controller.signal
}
