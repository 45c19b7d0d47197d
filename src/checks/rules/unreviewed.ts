import { acceptCommand } from '../accept-command.ts'
import type { CatalogRule } from '../rule.ts'

export const unreviewed: CatalogRule = function* ({ merged, commandFor }) {
  for (const { machine, name: locale, catalog, texts } of merged.locales) {
    for (const id of machine) {
      const command = acceptCommand(id, locale, commandFor)
      yield {
        id,
        locale,
        place: { catalog, key: id },
        subject: texts.get(id) ?? '',
        message: 'A machine wrote this translation, and nobody has edited or accepted it.',
        fix: `Correct it, or if it is right run: ${command}`,
        command,
        source: merged.messages.get(id)?.text,
        translation: texts.get(id),
      }
    }
  }
}
