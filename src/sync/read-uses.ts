import { allCatalogs, allSourceCatalogs } from '../catalog/read-stored.ts'
import { findDamagedFiles } from '../extract/damaged-files.ts'
import type { ProjectMessages } from '../extract/extract-project.ts'
import { findBuiltIds, findLeftOutIds } from '../extract/generated-ids.ts'
import { displayPath } from '../files/file-tree.ts'
import type { ShareWork } from '../files/share-work.ts'
import type { Mention, SourceProblem, UsedId } from '../model/message.ts'
import { isBlank } from '../plan/entry-state.ts'
import type { MergeInput } from '../plan/merge.ts'
import { isKeptBySetting } from '../plan/prune.ts'
import { configuredLevel } from '../settings/project.ts'
import { append } from '../text/collections.ts'
import type { SyncRequest } from './request.ts'

/** How the code uses ids, beyond the messages that it declares. */
export interface Uses {
  /** For the gone ids. */
  mentions: Map<string, Mention>
  /** Files that were taken to hold no messages, and turn out not to parse. */
  damaged: SourceProblem[]
  /** The places that ask for an id which has no source text. */
  missingTexts: UsedId[]
  /** The ids of the source catalog that nothing in the code can use. */
  unusedIds: string[]
}

type Reading = Pick<SyncRequest, 'tree' | 'findIgnored' | 'onProgress'> & { share: ShareWork }
type Known = Omit<MergeInput, 'mentions' | 'complete'> & { extractions: ProjectMessages[] }

/** Each question reads the code again, so each is asked only if its answer matters. Most runs ask none. */
export async function readUses(known: Known, reading: Reading): Promise<Uses> {
  const missingTexts = await findMissingTexts(known, reading)
  if (known.project['messages-from'] === 'code') {
    return { ...(await reasonsToKeep(known, reading)), missingTexts, unusedIds: [] }
  }
  return {
    mentions: new Map(missingTexts.map(({ id, file, line }) => [id, { kind: 'literal', text: id, file, line }])),
    damaged: [],
    missingTexts,
    unusedIds: await findUnusedIds(known, reading),
  }
}

async function reasonsToKeep(known: Known, reading: Reading): Promise<Pick<Uses, 'mentions' | 'damaged'>> {
  const { project, goneIds, extractions } = known
  const atRisk = goneIds.filter((id) => !isKeptBySetting(project, id))
  if (atRisk.length === 0) return { mentions: new Map(), damaged: [] }
  const inCode = await mentionsOf(project.prune === 'safe' ? atRisk : [], known, reading)
  const declared = extractions.flatMap(({ messages }) => messages)
  const problems = extractions.flatMap((extraction) => extraction.problems)
  const sought = new Set(atRisk)
  return {
    mentions: new Map([
      ...findLeftOutIds(problems, sought),
      ...inCode,
      ...findBuiltIds(declared, sought, reading.tree),
    ]),
    damaged: await findDamagedFiles(reading.tree, extractions, reading.share),
  }
}

async function findUnusedIds(known: Known, reading: Reading): Promise<string[]> {
  const { project, extractions, code, inCatalog } = known
  const hasCode = extractions.some(({ sources }) => sources.length > 0)
  if (!hasCode || configuredLevel(project, 'unused-id') === 'off') return []
  const undeclared = [...inCatalog.keys()].filter((id) => !code.has(id) && !isKeptBySetting(project, id))
  const inUse = await mentionsOf(undeclared, known, reading)
  return undeclared.filter((id) => !inUse.has(id))
}

async function mentionsOf(ids: string[], known: Known, reading: Reading): Promise<Map<string, Mention>> {
  if (ids.length === 0) return new Map()
  const { project, extractions, stored, previous, code, libraries, inCatalog, goneIds } = known
  const texts = new Map<string, string[]>()
  for (const { id, source } of ids.flatMap((one) => previous.get(one) ?? [])) if (source) append(texts, source, id)
  const storedFiles = [
    ...allCatalogs(stored).flatMap(({ files }) => files),
    ...stored.extractedFiles.map(({ file }) => file),
    ...(stored.retiredFile ? [stored.retiredFile] : []),
  ]

  reading.onProgress?.('Looking for other uses of the ids that no descriptor declares')
  const { findMentions } = await import('../extract/uses/search.ts')
  return findMentions({
    ...reading,
    project,
    extractions,
    sought: { ids: new Set(ids), texts },
    storedPaths: new Set(storedFiles.map(({ realPath }) => realPath)),
    locales: [project['source-locale'], ...stored.locales.map(({ name }) => name)],
    allIds: new Set([...code.keys(), ...libraries.keys(), ...inCatalog.keys(), ...goneIds]),
  })
}

async function findMissingTexts(known: Known, { tree }: Reading): Promise<UsedId[]> {
  const { project, extractions, stored, libraries } = known
  const catalogs = [
    ...allSourceCatalogs(stored),
    ...stored.locales.filter((one) => one.isSource).map((one) => one.catalog),
  ]
  const declared = extractions.flatMap(({ messages }) => messages)
  // A default message that is empty is so on purpose.
  const withDefault = new Set(declared.filter((one) => one.defaultMessage !== undefined).map(({ id }) => id))
  const lacksText = ({ id }: { id: string }) =>
    !withDefault.has(id) && !libraries.has(id) && catalogs.every(({ texts }) => isBlank(texts.get(id), id))

  const uses: UsedId[][] = []
  for (const { project: member, sources, messages, problems, withTranslators } of extractions) {
    // An extractor cannot tell an absent default message from a computed one, so the parser has the last word.
    const computed =
      project['messages-from'] === 'catalog'
        ? problems.filter(({ kind }) => kind === 'id' || kind === 'descriptor')
        : []
    const doubtful = new Set([...messages.filter(lacksText), ...computed].map(({ file }) => file))
    if (doubtful.size + withTranslators.size === 0) continue
    const paths = sources.filter((path) => withTranslators.has(path) || doubtful.has(displayPath(tree, path)))
    const { readUsedIds } = await import('../extract/uses/used-ids.ts')
    uses.push(readUsedIds(tree, member, paths).filter(lacksText))
  }
  return uses.flat()
}
