import { SETTINGS } from '../settings/table.ts'
import { sameJson } from '../text/json.ts'
import type { Choices } from './choices.ts'

const OWN_TO_A_PROJECT = ['source-dir', 'lang-dir', 'source-catalog', 'transifex-resource']

/** Settings go in the order of the reference page. What all projects agree on goes to the top, once. */
export function configText(projects: readonly Choices[], schema: string | undefined): string {
  const [first, ...others] = projects
  const names = [...SETTINGS.keys()]
  const shared = names.filter(
    (name) =>
      others.length === 0 ||
      (!OWN_TO_A_PROJECT.includes(name) && others.every((other) => sameJson(other[name]?.value, first?.[name]?.value))),
  )
  const values = (choices: Choices | undefined, isShared: boolean) =>
    Object.fromEntries(
      names.filter((name) => shared.includes(name) === isShared).map((name) => [name, choices?.[name]?.value]),
    )
  const config = {
    $schema: schema,
    ...values(first, true),
    projects: others.length > 0 ? projects.map((project) => values(project, false)) : undefined,
  }
  const text = JSON.stringify(config, null, 2).replace(
    /^( +"[\w-]+": )\[\n((?: +".*\n)+) +\]/gm,
    (list, key, items) => {
      // A short list goes on one line, as Prettier and Biome would put it.
      const line = `${key}[${items.trim().replace(/\n +/g, ' ')}]`
      return line.length < 80 ? line : list
    },
  )
  return `${text}\n`
}
