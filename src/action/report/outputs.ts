import { setOutput } from '@actions/core'
import { percentOf } from '../../checks/measure-coverage.ts'
import type { SyncResult } from '../../sync/result.ts'
import { groupBy } from '../../text/collections.ts'

export interface Operation {
  operation: 'none' | 'committed' | 'created' | 'updated' | 'closed'
  commit?: string
  pullRequest?: { number: number; url: string }
}

/** Called as soon as something is done, so that a later fault does not hide it. The last call counts. */
export function setOperation({ operation, commit, pullRequest }: Operation): void {
  setOutput('operation', operation)
  setOutput('commit-sha', commit ?? '')
  setOutput('pull-request-number', pullRequest?.number ?? '')
  setOutput('pull-request-url', pullRequest?.url ?? '')
}

export function setResultOutputs(result: SyncResult, paths: { report: string; patch: string | undefined }): void {
  // The retired file gains the ids that the project loses.
  const ownFiles = result.files.filter(({ role }) => role !== 'retired')
  const ids = (change: 'added' | 'removed') => new Set(ownFiles.flatMap((file) => file[change])).size
  const findings = (level: string) => result.findings.filter((finding) => finding.level === level).length
  const files = result.files.map((file) => file.path)
  setOutput('changed', files.length > 0)
  setOutput('changed-files', files)
  setOutput('added', ids('added'))
  setOutput('removed', ids('removed'))
  setOutput('errors', findings('error'))
  setOutput('warnings', findings('warning'))
  setOutput('coverage', coverageByLocale(result))
  setOutput('report-path', paths.report)
  setOutput('patch-path', paths.patch ?? '')
}

/** Over all catalogs. */
function coverageByLocale({ locales }: SyncResult): Record<string, number> {
  const percentages = [...groupBy(locales, ({ locale }) => locale)].map(([locale, rows]) => {
    const sum = (field: 'total' | 'translated') => rows.reduce((total, row) => total + row[field], 0)
    return [locale, percentOf({ total: sum('total'), translated: sum('translated') })]
  })
  return Object.fromEntries(percentages)
}
