export const LEVELS = ['off', 'warning', 'error'] as const
export type Level = (typeof LEVELS)[number]

/** Most important first: reports keep this order. */
export const DEFAULT_LEVELS = {
  'invalid-icu': 'error',
  'unknown-value': 'error',
  apostrophe: 'error',
  'plural-selector': 'error',
  coverage: 'error',
  'missing-text': 'warning',
  'unreadable-source': 'warning',
  'duplicate-id': 'warning',
  'duplicate-key': 'warning',
  'unstable-id': 'warning',
  'lost-translation': 'warning',
  stale: 'warning',
  'source-mismatch': 'warning',
  'missing-value': 'warning',
  'select-key': 'warning',
  'value-format': 'warning',
  'unknown-style': 'warning',
  'empty-branch': 'warning',
  'wrong-count': 'warning',
  'stray-markup': 'warning',
  'plural-category': 'warning',
  'unused-branch': 'warning',
  'dynamic-id': 'warning',
  'kept-id': 'warning',
  'unused-id': 'off',
  'missing-default': 'off',
  'missing-description': 'off',
  untranslated: 'off',
  unreviewed: 'off',
} as const satisfies Record<string, Level>

export type RuleName = keyof typeof DEFAULT_LEVELS
export const RULE_NAMES = Object.keys(DEFAULT_LEVELS) as RuleName[]
