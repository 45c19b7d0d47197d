import type { Finding } from '../checks/finding.ts'
import type { SyncRequest, Translations } from '../sync/request.ts'
import type { SyncResult } from '../sync/result.ts'
import { readResource } from './api.ts'
import { type PushPlan, planPush } from './plan-push.ts'
import { pullCatalog } from './pull.ts'
import { describePush, pushCatalog, refuseUnsafePush } from './push.ts'
import type { RemoteResource } from './remote-resource.ts'
import type { UnmergedTexts } from './sift-download.ts'
import { type Target, targetsOf } from './target.ts'

export interface ExchangeRequest {
  push: boolean
  pull: boolean
  /** Change nothing in Transifex. A pull never does, and still downloads. */
  dryRun?: boolean
  token: string | undefined
  current: SyncResult
  unmerged?: UnmergedTexts
  log: (line: string) => void
}

export interface Exchanged {
  incoming: NonNullable<SyncRequest['incoming']>
  findings: Finding[]
  notes: string[]
  /** Carries out the planned push, if there is one, and returns what it did. */
  upload?: () => Promise<string[]>
}

interface Step {
  target: Target
  remote: RemoteResource
  plan: PushPlan | undefined
}

/**
 * Every push is planned and every download is in hand before the first upload. So a refusal or a failed download
 * leaves Transifex as it was, and the last translations of a renamed message are fetched before its old id is deleted.
 */
export async function exchangeWithTransifex(request: ExchangeRequest): Promise<Exchanged> {
  const targets = targetsOf(request.current.catalogs, request.token, request.log)
  if (request.push) refuseUnsafePush(targets)

  const steps: Step[] = []
  for (const target of targets) {
    const remote = await readResource(target.connection, target.resource)
    steps.push({ target, remote, plan: request.push ? planPush(target.catalog, remote) : undefined })
  }

  const incoming = new Map<string, Translations>()
  const findings: Finding[] = []
  const notes: string[] = []
  for (const { target, remote } of request.pull ? steps : []) {
    const pulled = await pullCatalog(target, remote, request.unmerged)
    incoming.set(target.catalog.project['lang-dir'], pulled.translations)
    findings.push(...pulled.findings)
    notes.push(...pulled.notes)
  }
  return { incoming, findings, notes, upload: request.push ? () => upload(steps, request.dryRun) : undefined }
}

async function upload(steps: readonly Step[], dryRun = false): Promise<string[]> {
  const notes: string[] = []
  for (const { target, remote, plan } of steps) {
    if (plan) notes.push(...(dryRun ? describePush(target, remote, plan) : await pushCatalog(target, remote, plan)))
  }
  return notes
}
