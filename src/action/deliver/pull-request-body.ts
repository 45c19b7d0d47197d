import { markdownText } from '../../report/escape.ts'
import { renderMarkdown } from '../../report/markdown.ts'
import type { SyncResult } from '../../sync/result.ts'
import { count } from '../../text/words.ts'
import { BODY_BYTES } from '../report/comment.ts'
import { describeUncounted } from '../report/uncounted.ts'

const MARKER = '<!-- g11n-sync pull request'

const FOOTER =
  'You can edit the translations on this branch. Your commits are kept, and later changes are added on top of them.'

export const isOwnBody = (body: string): boolean => body.includes(MARKER)

/** Whether the body was written for this commit. Comparing the text would undo people's notes on every run. */
export const describes = (body: string, commit: string): boolean => body.includes(`${MARKER} ${commit} -->`)

export function renderBody(result: SyncResult, base: string, commit: string): string {
  const outcome = `This updates ${count(result.files.length, 'file')} to match the code on ${markdownText(base)}.`
  const notices = describeUncounted(result).map(markdownText)
  return `${MARKER} ${commit} -->\n${renderMarkdown(result, { maxBytes: BODY_BYTES, outcome, notices })}\n\n---\n\n${FOOTER}`
}

export const renderClosedBody = (base: string): string =>
  `${MARKER} -->\nClosed by g11n-sync: the translation files on ${markdownText(base)} are up to date.`
