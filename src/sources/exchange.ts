import type { Finding } from '../model/finding.ts'
import type { Texts, Translations } from '../model/message.ts'
import type { SyncRequest } from '../sync/request.ts'
import { admit } from './gate.ts'
import type { SourceReply, SourceRequest, TranslationSource } from './source.ts'

/** Each is loaded only by a run that uses it. */
const SOURCES = {
  transifex: async () => (await import('./transifex/transifex-source.ts')).transifexSource,
} satisfies Record<string, () => Promise<TranslationSource>>

export type SourceName = keyof typeof SOURCES

export interface Exchanged extends Pick<SourceReply, 'upload'> {
  /** For the next `sync()` to merge in. */
  incoming: NonNullable<SyncRequest['incoming']>
  findings: Finding[]
  notes: string[]
}

/** Asks a source for translations, and passes them through the gate. It writes no file. */
export async function exchangeWith(name: SourceName, request: SourceRequest): Promise<Exchanged> {
  const source = await SOURCES[name]()
  const { offers, upload } = await source.ask(request)
  const incoming = new Map<string, Translations>()
  const findings: Finding[] = []
  const notes: string[] = []
  for (const { group, locales, describe } of offers) {
    const translations = new Map<string, Texts>()
    for (const offer of locales) {
      const admitted = admit(source, group.project, offer)
      if (admitted.taken.size > 0) translations.set(offer.locale.name, admitted.taken)
      findings.push(...admitted.findings)
    }
    incoming.set(group.project['lang-dir'], translations)
    notes.push(...describe(translations))
  }
  return { incoming, findings, notes, upload }
}
