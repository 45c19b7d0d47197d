import { isHash } from '../../icu/source-version.ts'
import { quoteBoth } from '../../text/words.ts'
import { acceptCommand } from '../accept-command.ts'
import type { CatalogRule } from '../rule.ts'

export const stale: CatalogRule = function* ({ merged, project, commandFor }) {
  for (const { stale: marks, name: locale, catalog, texts } of merged.locales) {
    for (const [id, since] of marks) {
      const now = merged.messages.get(id)?.text ?? ''
      const accept = acceptCommand(id, locale, commandFor)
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
