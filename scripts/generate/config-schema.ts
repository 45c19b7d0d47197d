import { SETTINGS } from '../../src/settings/table.ts'

export function configSchema(): object {
  const settings = [...SETTINGS].filter(([, setting]) => setting.only !== 'caller')
  const references = Object.fromEntries(settings.map(([name]) => [name, { $ref: `#/definitions/${name}` }]))
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'g11n-sync.json',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      projects: {
        description: 'Several catalogs. Each inherits the top-level keys.',
        type: 'array',
        items: { type: 'object', additionalProperties: false, properties: references },
      },
      ...references,
    },
    definitions: Object.fromEntries(
      settings.map(([name, { help, kind, default: fallback }]) => [
        name,
        {
          description: help,
          ...kind.schema,
          default: fallback ? (kind.placeholder ? fallback : kind.parse(fallback, '')) : undefined,
        },
      ]),
    ),
  }
}
