import { UserError } from '../../model/errors.ts'
import { isKeptBySetting } from '../../plan/prune.ts'
import { isMassRemoval } from '../../plan/removal-guard.ts'
import type { SyncedGroup, SyncedMessage } from '../../sync/result.ts'
import { heldWording, wordingOf } from './plural-branches.ts'
import type { RemoteResource, RemoteString } from './remote-resource.ts'

export interface SourceString {
  text: string
  /** Empty if there is none. */
  description: string
}

export interface PushPlan {
  /** By message id: all that the resource is to hold. */
  strings: ReadonlyMap<string, SourceString>
  added: string[]
  changed: string[]
  removed: string[]
  /** Messages that have no text to translate. */
  textless: string[]
}

/** An upload replaces the resource: whatever it leaves out, Transifex deletes together with its translations. */
export function planPush({ project, messages }: SyncedGroup, remote: RemoteResource): PushPlan {
  const strings = new Map<string, SourceString>()
  const textless: string[] = []
  for (const id of [...new Set([...messages.keys(), ...remote.strings.keys()])].sort()) {
    const message = messages.get(id)
    const held = remote.strings.get(id)
    // A library brings its own translations.
    if (message?.fromLibrary && !held) continue
    if (message?.text?.trim()) strings.set(id, { text: message.text, description: descriptionOf(message) })
    else if (!held) textless.push(id)
    else if (message || isKeptBySetting(project, id)) {
      strings.set(id, { text: textToRetain(held, remote), description: descriptionOf(message) })
    }
  }
  const plan: PushPlan = { strings, textless, added: [], changed: [], removed: [] }
  for (const [id, { text }] of strings) {
    const held = remote.strings.get(id)
    if (!held) plan.added.push(id)
    else if (heldWording(held) !== wordingOf(text)) plan.changed.push(id)
  }
  plan.removed = [...remote.strings.keys()].filter((id) => !strings.has(id)).sort()

  if (strings.size === 0) {
    throw new UserError(
      `Nothing was pushed: no message has a text to upload to ${remote.id}.`,
      'Check source-dir. If the code has ids only, check that source-locale names the file with their texts.',
    )
  }
  const going = plan.removed.length + (project['transifex-keep-translations'] ? 0 : plan.changed.length)
  if (project.prune !== 'all' && isMassRemoval(going, remote.strings.size)) {
    throw new UserError(
      `Nothing was pushed: ${going} of the ${remote.strings.size} strings in ${remote.id} would lose their translations.`,
      'Check transifex-resource, source-dir and id-interpolation-pattern. If it is meant, run it once with prune: all.',
    )
  }
  return plan
}

function descriptionOf(message: SyncedMessage | undefined): string {
  const description = message?.description ?? ''
  return typeof description === 'string' ? description : JSON.stringify(description)
}

function textToRetain(held: RemoteString, remote: RemoteResource): string {
  if (held.text !== undefined) return held.text
  throw new UserError(
    `Nothing was pushed: the plural "${held.id}" has to stay in ${remote.id}, but the repository has no text for it and Transifex's API gives only its branches.`,
    'Declare it in the code with its defaultMessage, or delete it in Transifex.',
  )
}
