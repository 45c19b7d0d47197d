import { type FSWatcher, watch } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { isInside } from '../../files/file-tree.ts'
import type { Recording } from '../../files/recording-tree.ts'
import { errorCode } from '../../model/errors.ts'

/** A burst of changes is over once there has been none for `quiet`. One that never ends is cut off after `longest`. */
const MILLISECONDS = { quiet: 150, longest: 5000, betweenPolls: 1000 }

/**
 * Returns once something that the run read has changed and the disk is quiet, or on `stop`. An event is only a reason
 * to look: what counts is whether the recording still holds.
 */
export async function waitForChange(recording: Recording, stop: AbortSignal): Promise<void> {
  const paths = recording.paths()
  const folders = foldersToWatch(paths, recording.folders(), recording.tree.root)
  // A watcher dies with its folder, so each turn has new ones.
  while (!stop.aborted) {
    const burst = nextBurst(folders, paths, stop)
    // What happened before the watchers were there has caused no event.
    if (recording.hasChanged()) burst.begin()
    await burst.ended
    if (recording.hasChanged()) return
  }
}

/**
 * Each folder is watched by itself, since a recursive watch on Linux would walk all of node_modules. The folders above
 * are watched too, for one that is moved or does not exist yet.
 */
function foldersToWatch(paths: Iterable<string>, listed: string[], root: string): Set<string> {
  const folders = new Set<string>()
  const isInstalled = (folder: string) =>
    !isInside(folder, root) && folder.replace(root, '').split(sep).includes('node_modules')
  for (const start of new Set([...listed, ...[...paths].map((path) => dirname(path))])) {
    for (let folder = start; !folders.has(folder); folder = dirname(folder)) {
      folders.add(folder)
      if (isInside(folder, root)) break
    }
  }
  return new Set([...folders].filter((folder) => !isInstalled(folder)))
}

function nextBurst(folders: Set<string>, paths: Set<string>, stop: AbortSignal) {
  const watchers: FSWatcher[] = []
  const timers: Partial<Record<keyof typeof MILLISECONDS, NodeJS.Timeout>> = {}
  let resolve = () => {}
  const ended = new Promise<void>((onEnd) => {
    resolve = onEnd
  })

  function end(): void {
    for (const watcher of watchers) watcher.close()
    for (const timer of Object.values(timers)) clearTimeout(timer)
    stop.removeEventListener('abort', end)
    resolve()
  }

  function begin(): void {
    clearTimeout(timers.quiet)
    timers.quiet = setTimeout(end, MILLISECONDS.quiet)
    timers.longest ??= setTimeout(end, MILLISECONDS.longest)
  }

  stop.addEventListener('abort', end)
  for (const folder of folders) {
    try {
      const watcher = watch(folder, (event, name) => {
        // "rename" also stands for a new and a deleted entry.
        if (event === 'rename' || !name || paths.has(join(folder, name))) begin()
      })
      watchers.push(watcher.on('error', begin))
    } catch (error) {
      // Where the system has no more watchers to give, we look at intervals.
      const isAbsent = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR'
      if (!isAbsent) timers.betweenPolls ??= setTimeout(end, MILLISECONDS.betweenPolls)
    }
  }
  return { begin, ended }
}
