import type { Project } from '../../settings/project.ts'
import type { Translator, TranslatorSetup } from './translator.ts'

/** Each is loaded only by a run that uses it. */
const TRANSLATORS = {
  openai: async () => (await import('./model/openai.ts')).openAiTranslator,
  deepl: async () => (await import('./sentences/deepl.ts')).deepLTranslator,
  apertium: async () => (await import('./sentences/apertium.ts')).apertiumTranslator,
} satisfies Record<TranslatorName, () => Promise<(setup: TranslatorSetup) => Translator>>

export type TranslatorName = NonNullable<Project['translator']>

/** It sends nothing yet, but throws if a key or a setting is missing. */
export async function setUpTranslator(name: TranslatorName, setup: TranslatorSetup): Promise<Translator> {
  return (await TRANSLATORS[name]())(setup)
}
