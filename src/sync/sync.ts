import { byImportance } from '../checks/locate-findings.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import { workSharing } from '../files/share-work.ts'
import { readableSource } from '../icu/source-version.ts'
import type { FileChange } from '../model/changes.ts'
import type { Finding } from '../model/finding.ts'
import { refuseUnknownNames } from '../plan/accept.ts'
import type { Project } from '../settings/project.ts'
import { groupProjects, overruledSettings } from '../settings/project-groups.ts'
import { byCodeUnit } from '../text/collections.ts'
import { differs, driftAgainst, inOrderOfWriting } from './drift.ts'
import { librariesFirst } from './library-order.ts'
import { readMoves } from './read-moves.ts'
import { adviceOnRecordedDrift } from './recorded-drift.ts'
import { oneWriterEach } from './refuse.ts'
import { withLinesAfterWrite } from './relocate.ts'
import type { SyncRequest } from './request.ts'
import type { SyncedGroup, SyncedMessage, SyncResult } from './result.ts'
import { snapshotsOf } from './snapshot.ts'
import { type GroupResult, syncGroup } from './sync-group.ts'

/** Reads, plans and checks every project. It writes nothing: the result says what would have to be written. */
export async function sync(given: SyncRequest): Promise<SyncResult> {
  const request = { share: workSharing(), ...given }
  const { tree, against, extraFindings = [] } = request
  const groups: GroupResult[] = []
  const projectGroups = groupProjects(request.projects, tree)
  const ordered = await librariesFirst(projectGroups, tree)
  const readers = new Map(ordered.map((group) => [group, snapshotsOf(request, group, tree)]))
  const moves = await readMoves(readers, tree)
  for (const [group, reader] of readers) {
    const extracted = groups.flatMap(({ files }) => files.filter((file) => file.role === 'extracted' && differs(file)))
    const libraryTree = overlayTree(tree, new Map(extracted.map(({ realPath, after }) => [realPath, after ?? null])))
    const mayHaveNewLibraries = libraryTree !== tree && group.shared.extra.length > 0
    const snapshotOf = mayHaveNewLibraries ? snapshotsOf(request, group, libraryTree) : reader
    groups.push(await syncGroup(request, group, snapshotOf, moves.get(group)))
  }
  if (request.accept)
    refuseUnknownNames(
      request.accept,
      groups.map(({ merged }) => merged),
    )

  const planned = oneWriterEach(groups.flatMap(({ files }) => files))
  const ignored = await ignoredFiles(planned, request)
  const managed = planned.filter(({ realPath }) => !ignored.has(realPath))
  const drift = against && against !== tree ? driftAgainst(against, managed) : managed.filter(differs)
  const locatedExtras = request.linesAfterWrite ? withLinesAfterWrite(extraFindings, planned) : extraFindings
  const all = <T>(pick: (group: GroupResult) => T[]) => groups.flatMap(pick)
  const ownerOf = (finding: Finding) =>
    groups.find(({ files }) => files.some(({ path }) => path === finding.file)) ?? groups[0]

  return {
    files: drift.sort((left, right) => byCodeUnit(left.path, right.path)),
    writes: inOrderOfWriting(planned),
    managed,
    messages: {
      added: all(({ messages }) => messages.added),
      changed: all(({ messages }) => messages.changed),
      renamed: all(({ messages }) => messages.renamed),
      removed: all(({ messages }) => messages.removed),
    },
    retired: all(({ retired }) => retired),
    returned: all(({ returned }) => returned),
    suggestions: all(({ suggestions }) => suggestions),
    machineTranslations: all(({ machineTranslations }) => machineTranslations),
    kept: all(({ merged }) => [...merged.kept.keys()]),
    findings: [...all(({ findings }) => findings), ...locatedExtras].sort(byImportance),
    preexisting: all(({ preexisting }) => preexisting).sort(byImportance),
    failed:
      groups.some(({ project, findings }) => findings.some((finding) => fails(finding, project))) ||
      extraFindings.some((finding) => fails(finding, ownerOf(finding)?.project)),
    locales: all(({ coverage }) => coverage),
    notes: [
      ...(request.notes ?? []),
      ...overruledSettings(projectGroups, request.projects),
      ...all(({ notes }) => notes),
      ...(request.linesAfterWrite ? [] : adviceOnRecordedDrift(drift, request.projects)),
    ],
    groups: groups.map(describeGroup),
  }
}

const fails = ({ level }: Finding, project: Project | undefined) =>
  project?.['fail-on'] === 'warning' || project?.['fail-on'] === level

async function ignoredFiles(
  files: readonly FileChange[],
  { findIgnored, against }: SyncRequest,
): Promise<ReadonlySet<string>> {
  // With no drift to excuse and nothing to commit, git need not be asked.
  const generated = files.filter((file) => file.role === 'generated')
  if (!findIgnored || generated.length === 0 || (!against && !generated.some(differs))) return new Set()
  return findIgnored(generated.map(({ realPath }) => realPath))
}

function describeGroup({ project, members, merged, complete }: GroupResult): SyncedGroup {
  const messages = new Map<string, SyncedMessage>()
  for (const { id, text, description, code, library } of merged.messages.values()) {
    messages.set(id, { text, description, fromLibrary: code === undefined && library !== undefined, isKept: false })
  }
  for (const id of merged.kept.keys()) {
    const [last] = merged.previous.get(id) ?? []
    const fromLibrary = last?.record?.fromLibrary !== undefined
    messages.set(id, { text: readableSource(last?.source), description: last?.description, fromLibrary, isKept: true })
  }
  return { project, members, messages, locales: merged.locales, complete }
}
