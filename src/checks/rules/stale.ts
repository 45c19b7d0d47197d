import { isHash } from '../../icu/source-version.ts'
import { shellCommand } from '../../text/shell.ts'
import { quoteBoth } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

const asInstalled = (subcommand: string, words: string[]) => shellCommand(['g11n-sync', subcommand, ...words])

export const stale: CatalogRule = function* ({ merged, project, commandFor = asInstalled }) {
  for (const { stale: marks, name: locale, catalog, texts } of merged.locales) {
    for (const [id, since] of marks) {
      const now = merged.messages.get(id)?.text ?? ''
      const accept = commandFor('accept', ['--locale', locale, ...(id.startsWith('-') ? ['--'] : []), id])
      const command = project['extracted-file-name'] === 'none' ? undefined : accept
      const [before, after] = quoteBoth(since, now)
      yield {
        id,
        locale,
        place: { catalog, key: id },
        subject: `${texts.get(id)}\0${now}`,
        message: `It was written for ${isHash(since) ? 'an earlier text' : before}, but the source text is now ${after}.`,
        fix: command ? `Update the translation, or if it is still right run: ${command}` : 'Update the translation.',
        command,
        translation: texts.get(id),
      }
    }
  }
}
