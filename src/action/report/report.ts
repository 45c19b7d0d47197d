import { appendFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { error, info, notice, warning } from '@actions/core'
import { relativePath } from '../../files/file-tree.ts'
import { UnopenedPullRequest } from '../../github/refusals.ts'
import { messageOf, type UserError } from '../../model/errors.ts'
import { markdownText, plainText } from '../../report/escape.ts'
import { renderMarkdown, renderMarkdownError } from '../../report/markdown.ts'
import { renderError, renderTerminal, usesColor } from '../../report/terminal.ts'
import type { SyncResult } from '../../sync/result.ts'
import type { Context } from '../context.ts'
import type { Outcome } from '../outcome.ts'
import { type AnnotationSources, chooseAnnotations } from './annotations.ts'
import { BODY_BYTES, comment } from './comment.ts'
import { fixCommandFor } from './fix-command.ts'
import type { Log } from './log.ts'
import { setResultOutputs } from './outputs.ts'
import { saveFiles } from './saved-files.ts'
import { describeUncounted } from './uncounted.ts'

/** GitHub drops the whole summary of a step above 1 MiB. */
const SUMMARY_BYTES = 1_000_000

const ANNOTATORS = { error, warning, notice }

const inColor = () => usesColor(process.stdout)

/** Sets the outputs and writes the log, the comment, the summary and the annotations. */
export async function reportOutcome(context: Context, { result, drift, done, advice }: Outcome, failure?: UserError) {
  const { log } = context
  const paths = await saveFiles(context, result, advice?.files ?? result.files)
  setResultOutputs(result, paths)
  for (const text of describeUncounted(result)) log.notice(text)

  const fixCommand = [advice?.mergeCommand, fixCommandFor(context, result)].filter(Boolean).join(' && ')
  const written = drift === 'written' || drift === 'delivered'
  info(renderTerminal(result, { written, color: inColor(), fixCommand }))
  if (advice) log.info(advice.text)
  if (done?.url) log.info(`${done.text} ${done.url}`)
  if (failure) info(renderError(failure, inColor()))

  const link = failure instanceof UnopenedPullRequest ? `[Open the pull request](<${failure.compareUrl}>)\n\n` : ''
  const lead = failure ? `${renderMarkdownError(failure)}\n${link}` : ''
  const markdown = (maxBytes: number) =>
    lead +
    renderMarkdown(result, {
      maxBytes: maxBytes - Buffer.byteLength(lead),
      outcome: done && (done.url ? `[${markdownText(done.text)}](${done.url})` : markdownText(done.text)),
      notices: [...log.notices(), ...(advice ? [advice] : [])].map(({ text }) => markdownText(text)),
      fixCommand,
      patchPath: paths.patch,
    })
  const isClean = !failure && result.files.length === 0 && result.findings.length === 0
  // A run that has been overtaken must not write over the comment of a newer one.
  if (drift !== 'passed-on') await comment(context, isClean ? undefined : markdown(BODY_BYTES))
  writeSummary(log, markdown(SUMMARY_BYTES))
  const outdated = drift === 'left' && !failure ? result.files : []
  annotate(context, {
    failure,
    outdated,
    cause: advice?.text,
    fixCommand,
    notices: log.notices(),
    findings: result.findings,
  })
}

/** With a result, it was the delivery that failed, and the report and the patch are still of use. */
export async function reportFailure(log: Log, failure: UserError, context?: Context, result?: SyncResult) {
  if (context && result) {
    try {
      return await reportOutcome(context, { result, drift: 'left' }, failure)
    } catch (fault) {
      log.info(`The report could not be made: ${messageOf(fault)}`)
    }
  }
  info(renderError(failure, inColor()))
  if (context) await comment(context, renderMarkdownError(failure))
  writeSummary(log, renderMarkdownError(failure))
  annotate(context, { failure, outdated: [], notices: log.notices(), findings: [] })
}

function writeSummary(log: Log, markdown: string): void {
  try {
    if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, `${markdown}\n`)
  } catch (fault) {
    log.warning(`The job summary could not be written: ${messageOf(fault)}`)
  }
}

function annotate(context: Context | undefined, sources: AnnotationSources): void {
  // GitHub looks for the file from the top of the repository, which may be checked out below the workspace.
  const inRepository = (file: string) => (context ? relativePath(context.top, resolve(context.tree.root, file)) : file)
  for (const { level, title, lines, file, line } of chooseAnnotations(sources)) {
    const where = file === undefined ? {} : { file: plainText(inRepository(file)), startLine: line }
    ANNOTATORS[level](lines.map(plainText).join('\n'), { title: plainText(title), ...where })
  }
}
