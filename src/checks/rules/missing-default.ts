import type { CatalogRule } from '../rule.ts'

export const missingDefault: CatalogRule = function* ({ merged }) {
  for (const { id, code, defaultMessage } of merged.messages.values()) {
    if (!code || defaultMessage) continue
    const message = 'This message has no default message, so the app shows its id wherever a catalog lacks it.'
    yield { id, place: { code }, subject: '', message, fix: 'Add a defaultMessage to the descriptor.' }
  }
}
