import { sameGroupIn } from '../same-group.ts'
import type { Offer, SourceReply, SourceRequest, TranslationSource } from '../source.ts'
import { readResource } from './api.ts'
import { type PushPlan, planPush } from './plan-push.ts'
import { pullGroup } from './pull.ts'
import { describePush, pushGroup, refuseUnsafePush } from './push.ts'
import { pushTranslations } from './push-translations.ts'
import type { RemoteResource } from './remote-resource.ts'
import { type Target, targetsOf } from './target.ts'

export const transifexSource: TranslationSource = {
  name: 'Transifex',
  whereToCorrect: 'Do so in Transifex, then pull again.',
  ask,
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
async function ask(request: SourceRequest): Promise<SourceReply> {
  const targets = targetsOf(request.groups, request.environment.TX_TOKEN, request.log)
  if (request.push) refuseUnsafePush(targets)

  const steps: Step[] = []
  for (const target of targets) {
    const remote = await readResource(target.connection, target.resource)
    steps.push({ target, remote, plan: request.push ? planPush(target.group, remote) : undefined })
  }

  const texts = request.pull ? await request.proposal?.pulledTexts() : undefined
  const onBranch = texts && (await request.proposal?.groups())
  const offers: Offer[] = []
  for (const { target, remote } of request.pull ? steps : []) {
    offers.push(await pullGroup(target, remote, { texts, group: sameGroupIn(onBranch, target.group) }))
  }
  return { offers, upload: request.push ? () => upload(steps, request.dryRun) : undefined }
}

async function upload(steps: readonly Step[], dryRun = false): Promise<string[]> {
  const notes: string[] = []
  for (const { target, remote, plan } of steps) {
    if (!plan) continue
    notes.push(...(dryRun ? describePush(target, remote, plan) : await pushGroup(target, remote, plan)))
    if (target.group.project['transifex-push-translations'])
      notes.push(...(await pushTranslations(target, plan, dryRun)))
  }
  return notes
}
