import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { scratchFolder } from './project.ts'

/** GitHub's parser imports JSON in a way that only a bundler accepts. */
function loadParser() {
  const outfile = join(scratchFolder(), 'parser.cjs')
  const stdin = { contents: "export * from '@actions/workflow-parser'", resolveDir: import.meta.dirname }
  buildSync({ stdin, outfile, bundle: true, platform: 'node', logLevel: 'error' })
  return createRequire(import.meta.url)(outfile)
}

const { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } = loadParser()

export async function workflowErrors(content) {
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter())
  if (value) await convertWorkflowTemplate(context, value)
  return context.errors.getErrors().map(({ message }) => message)
}
