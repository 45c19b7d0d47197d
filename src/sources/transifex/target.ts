import { UserError } from '../../model/errors.ts'
import { plainText } from '../../report/escape.ts'
import type { SyncedGroup } from '../../sync/result.ts'
import { usableSecret } from '../http/secret.ts'
import { type Connection, connect } from './connection.ts'

const TOKEN_FIX =
  'Set TX_TOKEN, or the input transifex-token, to an API token from your Transifex user settings. Workflows of forks get no secrets.'

/** A group of projects, and the way to its resource. */
export interface Target {
  group: SyncedGroup
  resource: string
  connection: Connection
}

export function targetsOf(
  groups: readonly SyncedGroup[],
  givenToken: string | undefined,
  log: (line: string) => void,
): Target[] {
  const targets = groups.flatMap((group) => {
    const { 'transifex-resource': resource, 'transifex-url': url, 'transifex-timeout': timeout } = group.project
    if (!resource) return []
    const connection = connect({
      url,
      token: usableSecret(givenToken, 'Transifex token', TOKEN_FIX),
      timeoutSeconds: Number(timeout),
      log: (line) => log(plainText(line)),
    })
    return [{ group, resource, connection }]
  })
  if (targets.length > 0) return targets
  throw new UserError(
    'transifex-resource is not set, so there is nothing to exchange with Transifex.',
    'Add "transifex-resource": "o:organization:p:project:r:resource" to g11n-sync.json. The three names are in the address of the resource\'s page.',
  )
}
