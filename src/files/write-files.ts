import {
  chownSync,
  closeSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { FileWrite } from '../model/changes.ts'
import { errorCode, messageOf, UserError } from '../model/errors.ts'

const STAGED_NAME = /^\..+\.g11n-sync-(\d+)\.tmp$/

/** A file may be written twice in one run, so the name has the write's turn in it. */
const stagedPath = (path: string, turn: number) =>
  join(dirname(path), `.${basename(path)}.${turn}.g11n-sync-${process.pid}.tmp`)

/**
 * Stages every file, then renames them in the order given: a full disk changes nothing, and a kill tears no file.
 * `mayReplace` is asked at the last moment, after the slow part. If it says no, nothing is written and the result is false.
 */
export function writeFiles(writes: readonly FileWrite[], mayReplace = () => true): boolean {
  const staged = new Map<FileWrite, string>()
  let current: FileWrite | undefined
  const discardStaged = () => {
    for (const path of staged.values()) rmSync(path, { force: true })
  }
  try {
    for (const folder of new Set(writes.map((write) => dirname(write.realPath)))) {
      current = writes.find((write) => dirname(write.realPath) === folder)
      mkdirSync(folder, { recursive: true })
      removeAbandonedFiles(folder)
    }
    for (current of writes) {
      if (!current.after) continue
      const temporary = stagedPath(current.realPath, staged.size)
      staged.set(current, temporary)
      stage(current.realPath, temporary, current.after)
    }
    if (!mayReplace()) {
      discardStaged()
      return false
    }
    for (current of writes) {
      const temporary = staged.get(current)
      if (temporary) renameSync(temporary, current.realPath)
      else rmSync(current.realPath, { force: true })
    }
    return true
  } catch (error) {
    discardStaged()
    throw new UserError(
      `Cannot be written: ${messageOf(error).split(',')[0]}. Every file is still whole.`,
      'Free some space or correct the permissions, then run the command again.',
      { file: current?.path },
    )
  }
}

function stage(path: string, temporary: string, content: Buffer): void {
  const original = statSync(path, { throwIfNoEntry: false })
  const file = openSync(temporary, 'wx')
  try {
    if (original) fchmodSync(file, original.mode)
    writeFileSync(file, content)
    fsyncSync(file)
  } finally {
    closeSync(file)
  }
  // A container job runs as root in a workspace that belongs to the runner's user.
  if (original && original.uid !== 0 && process.getuid?.() === 0) chownSync(temporary, original.uid, original.gid)
}

function removeAbandonedFiles(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = STAGED_NAME.exec(name)?.[1]
    if (owner && !isAnotherRun(Number(owner))) rmSync(join(folder, name), { force: true })
  }
}

function isAnotherRun(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}
