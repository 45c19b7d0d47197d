import { UNKNOWN_SOURCE } from '../../icu/source-version.ts'
import { entriesOfSection } from '../../model/catalog.ts'
import type { Texts } from '../../model/message.ts'
import type { SourceVersion } from '../../model/record.ts'
import { isKeptBySetting } from '../../plan/prune.ts'
import { findRenames, unambiguous } from '../../plan/renames.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'
import type { Candidate, LocaleOffer, ProposedTexts } from '../source.ts'
import { heldWording, joinPlural, leadingPlural, wordingOf } from './plural-branches.ts'
import type { RemoteResource, RemoteString } from './remote-resource.ts'

/** What Transifex has for one language, by its own ids. */
export interface Download {
  texts: Texts
  /** The translations that nobody has touched since their source text changed in Transifex. */
  leftBehind: ReadonlySet<string>
}

/** What the Action's open pull request has, if there is one. */
export interface OnBranch {
  texts: ProposedTexts | undefined
  group: SyncedGroup | undefined
}

export interface TransifexOffer extends LocaleOffer {
  /** The messages whose download ends in words of the source language, and is therefore not offered. */
  halfTranslated: string[]
}

/** Turns what Transifex holds under its ids into candidates for the messages of today's code. */
export function offerFor(
  group: SyncedGroup,
  remote: RemoteResource,
  locale: SyncedLocale,
  download: Download,
  onBranch: OnBranch,
): TransifexOffer {
  const { project, messages } = group
  const renamed = renamedIds(group, remote)
  // These modes leave untranslated strings empty, so whatever they give is a translator's choice.
  const isChosen = project['transifex-mode'].startsWith('only')

  /** Undefined for a text that belongs to no message in use, or that is Transifex's own filler. */
  function toCandidate(remoteId: string, text: string): Candidate | undefined {
    const id = renamed.get(remoteId) ?? remoteId
    const held = remote.strings.get(remoteId)
    const message = messages.get(id) ?? (isKeptBySetting(project, id) ? held : undefined)
    if (!message || text === remoteId) return undefined
    if (text !== message.text && isFiller(held, text)) return undefined
    return { id, text, writtenFor: message.text, isChosen }
  }

  // Once a push has deleted a renamed id, Transifex no longer has its translations, and only the pull request does.
  const inPullRequest = locale.catalog.files.flatMap((file) =>
    entriesOfSection(file, onBranch.texts?.get(file.path) ?? []),
  )
  const localeThere = onBranch.group?.locales.find(({ name }) => name === locale.name)
  const proposed = inPullRequest.flatMap(([id, { text, replaces }]) => {
    const candidate = toCandidate(id, text)
    if (!candidate || localeThere?.machine.has(id)) return []
    const writtenFor = localeThere?.stale.get(id) ?? onBranch.group?.messages.get(id)?.text ?? candidate.writtenFor
    return { ...candidate, writtenFor, replaces }
  })

  const offer: TransifexOffer = { locale: locale.name, proposed, candidates: [], halfTranslated: [] }
  for (const [remoteId, text] of download.texts) {
    const candidate = toCandidate(remoteId, text)
    if (!candidate) continue
    const held = remote.strings.get(remoteId)
    if (held && endsInSourceLanguage(held, text)) {
      if (text !== candidate.writtenFor) offer.halfTranslated.push(candidate.id)
      continue
    }
    const isLeftBehind = download.leftBehind.has(remoteId)
    const writtenFor = isLeftBehind ? UNKNOWN_SOURCE : sourceInTransifex(held, text, candidate.writtenFor)
    offer.candidates.push({ ...candidate, writtenFor })
  }
  return offer
}

/** The source text that translators saw. It is another than the code's if that has changed since the last push. */
function sourceInTransifex(held: RemoteString | undefined, download: string, inCode: string | undefined) {
  if (!held || inCode === undefined || heldWording(held) === wordingOf(inCode)) return inCode
  return held.text ?? pluralText(held, download)
}

/** The API gives only the branches of a plural, but a download has what stands around them. */
function pluralText({ branches }: RemoteString, download: string): SourceVersion {
  const plural = leadingPlural(download)
  return plural ? joinPlural({ ...plural, branches: new Map(branches) }) : UNKNOWN_SOURCE
}

const endsInSourceLanguage = (held: RemoteString, download: string) =>
  held.text === undefined && /\p{L}/u.test(leadingPlural(download)?.tail ?? '')

/**
 * Whether Transifex put this in for want of a translation: its own source text, which may be older than the code's,
 * or a plural each of whose branches is empty or a branch of that source text.
 */
function isFiller(source: RemoteString | undefined, text: string): boolean {
  const branches = [...(leadingPlural(text)?.branches.values() ?? [])]
  if (branches.length > 0 && branches.every((branch) => branch.trim() === '')) return true
  if (!source || source.text !== undefined) return source?.text === text
  const originals = [...source.branches.values()]
  return branches.length > 0 && branches.every((branch) => originals.includes(branch))
}

/** Old id to new, where the code renamed a message since the last push. Translators still work on the old id. */
function renamedIds({ project, messages }: SyncedGroup, remote: RemoteResource): Map<string, string> {
  const gone = [...remote.strings.values()].filter(({ id }) => !messages.has(id) && !isKeptBySetting(project, id))
  const added = [...messages].filter(([id, { fromLibrary }]) => !fromLibrary && !remote.strings.has(id))
  // Transifex keeps only the branches of a plural, so the texts are compared in that form.
  const renames = findRenames(
    new Map(gone.map((string) => [string.id, heldWording(string)])),
    new Map(added.map(([id, { text }]) => [id, wordingOf(text ?? '')])),
  )
  return new Map(unambiguous(renames).map(({ from, to }) => [from, to]))
}
