import type { Script } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import type { IdUse, UseFinder } from '../finder.ts'
import { descriptorUses } from './descriptor-uses.ts'
import { nextIntlCatalogUses } from './next-intl-catalog.ts'
import { nextIntlUses } from './next-intl-uses.ts'

/** One for each way in which code asks a library for messages. */
const USE_FINDERS: UseFinder[] = [descriptorUses, nextIntlUses, nextIntlCatalogUses]

export const usesIn = (script: Script, project: Project): IdUse[] =>
  USE_FINDERS.flatMap((find) => find(script, project))
