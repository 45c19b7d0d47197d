import { writeFileSync } from 'node:fs'
import { actionManifest } from './generate/action-manifest.ts'
import { configSchema } from './generate/config-schema.ts'
import { settingsPage } from './generate/settings-page.ts'

writeFileSync('action.yml', actionManifest())
writeFileSync('g11n-sync.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`)
writeFileSync('docs/settings.md', settingsPage())
