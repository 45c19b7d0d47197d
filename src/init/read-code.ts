import { combineUses } from '../extract/combine.ts'
import { extractProject } from '../extract/extract-project.ts'
import type { FoundInFile } from '../extract/finder.ts'
import { UserError } from '../model/errors.ts'
import type { CodeMessage, SourceProblem } from '../model/message.ts'
import { loadProjects } from '../settings/load-projects.ts'
import type { SettingName } from '../settings/table.ts'
import { type Choices, entriesOf } from './choices.ts'
import type { Repository } from './repository.ts'

/** Settings for extraction, and what they find. */
export interface Code {
  choices: Choices
  messages: ReadonlyMap<string, CodeMessage>
  /** The files that have messages. */
  files: string[]
  problems: SourceProblem[]
}

const NOTHING: Pick<FoundInFile, 'messages' | 'problems'> = { messages: [], problems: [] }

/** Whether the texts are in the code, as opposed to a catalog. */
export function hasMostlyDefaults({ messages }: Code): boolean {
  return [...messages.values()].filter(({ defaultMessage }) => defaultMessage).length > messages.size / 2
}

export type ReadCode = (choices: Choices) => Promise<Code>

/** Extracts in memory, once for each set of settings. Settings that do not work find nothing. */
export function codeReader({ tree }: Repository, onProgress: (step: string) => void): ReadCode {
  const known = new Map<string, Omit<Code, 'choices'>>()

  async function extract(given: Map<SettingName, unknown>): Promise<typeof NOTHING> {
    try {
      const [project] = loadProjects({ tree, cwd: tree.root, given: new Map(given).set('lang-dir', '.') })
      return project ? await extractProject(tree, project, onProgress) : NOTHING
    } catch (error) {
      if (error instanceof UserError) return NOTHING
      throw error
    }
  }

  return async (choices) => {
    const given = new Map<SettingName, unknown>(entriesOf(choices).map(([name, { value }]) => [name, value]))
    const key = JSON.stringify([...given].sort())
    let found = known.get(key)
    if (!found) {
      const { messages: uses, problems } = await extract(given)
      found = { messages: combineUses(uses).messages, files: [...new Set(uses.map(({ file }) => file))], problems }
      known.set(key, found)
    }
    return { choices, ...found }
  }
}
