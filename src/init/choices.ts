import type { SettingName } from '../settings/table.ts'

export interface Choice {
  /** As the config file will have it. Paths are relative to that file. */
  value: string | boolean | string[] | Record<string, string>
  why: string
}

/** The settings of one project that differ from the defaults. */
export type Choices = { [Name in SettingName]?: Choice }

export const entriesOf = (choices: Choices) => Object.entries(choices) as [SettingName, Choice][]

export const listIn = (choice: Choice | undefined): string[] => [choice?.value ?? []].flat() as string[]

export const oneOrMany = (items: string[]): string | string[] => (items.length === 1 ? (items[0] as string) : items)

export function ignoring(choices: Choices, globs: string[], why: string): Choices {
  const reasons = [choices.ignore?.why, why].filter(Boolean)
  return { ...choices, ignore: { value: [...listIn(choices.ignore), ...globs], why: reasons.join('; ') } }
}
