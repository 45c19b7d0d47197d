/** @module-tag slow */
import { expect, test } from 'vitest'
import { SUMMARY_FILE, summaryOfPullRequest } from '../../scripts/picture/summary.ts'
import { readPage } from '../support/pages.ts'
import { dist, scratchFolder } from '../support/project.ts'

test("the README's picture shows the summary that the Action writes today", () => {
  const advice = 'The picture is out of date. Run `npm run picture`, and commit docs/images'
  expect(readPage(SUMMARY_FILE), advice).toBe(summaryOfPullRequest(dist, scratchFolder()))
})
