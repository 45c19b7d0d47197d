import type { Finding } from '../model/finding.ts'
import type { IncomingText, IncomingTranslations } from '../model/incoming.ts'
import { catalogKey } from '../settings/project-groups.ts'
import type { SyncedGroup } from '../sync/result.ts'
import { count, listOf, quote } from '../text/words.ts'
import { admit } from './gate.ts'
import { sameGroupIn } from './same-group.ts'
import type { Offer, SourceReply, SourceRequest, TranslationSource } from './source.ts'

/** Each is loaded only by a run that uses it. */
const SOURCES = {
  transifex: async () => (await import('./transifex/transifex-source.ts')).transifexSource,
  machine: async () => (await import('./machine/machine-source.ts')).machineSource,
} satisfies Record<string, () => Promise<TranslationSource>>

export type SourceName = keyof typeof SOURCES

/** What has passed the gate. */
export interface Intake {
  /** For the next `sync()` to merge in. */
  incoming: Map<string, IncomingTranslations>
  findings: Finding[]
  notes: string[]
}

export interface Exchange extends Pick<SourceReply, 'upload' | 'failure'> {
  /** Passes the source's texts through the gate. The catalogs may be newer than those that the source was shown. */
  admitTo(groups: readonly SyncedGroup[]): Intake
}

/** Asks a source for translations. It writes no file. */
export async function exchangeWith(name: SourceName, request: SourceRequest): Promise<Exchange> {
  const source = await SOURCES[name]()
  const { offers, findings = [], notes = [], upload, failure } = await source.ask(request)

  function admitTo(groups: readonly SyncedGroup[]): Intake {
    const intake: Intake = { incoming: new Map(), findings: [...findings], notes: [...notes] }
    for (const offer of offers) {
      const group = sameGroupIn(groups, offer.group)
      if (group) admitOffer(source, offer, group, intake)
    }
    return intake
  }
  return { admitTo, upload, failure }
}

function admitOffer(source: TranslationSource, offer: Offer, group: SyncedGroup, intake: Intake): void {
  const taken = new Map<string, ReadonlyMap<string, IncomingText>>()
  const outdated: string[] = []
  for (const localeOffer of offer.locales) {
    const locale = group.locales.find(({ name }) => name === localeOffer.locale)
    if (!locale) continue
    const admitted = admit(source, group, locale, localeOffer)
    if (admitted.taken.size > 0) taken.set(locale.name, admitted.taken)
    intake.findings.push(...admitted.findings)
    outdated.push(...admitted.outdated)
  }
  if (taken.size > 0) intake.incoming.set(catalogKey(group.project), taken)
  intake.notes.push(...(offer.describe?.(taken) ?? []))
  if (outdated.length === 0) return
  const ids = listOf([...new Set(outdated)].map((id) => quote(id)))
  intake.notes.push(
    `Not taken from ${source.name}, as written for an older source text: ${count(outdated.length, 'translation')} of ${ids}.`,
  )
}
