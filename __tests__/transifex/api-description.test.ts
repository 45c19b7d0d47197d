import { expect, test } from 'vitest'
import { code } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { departuresFromOpenApi, hasOpenApi } from '../support/transifex/openapi.ts'
import { startTransifex } from '../support/transifex/server.ts'

// The stand-in validates the traffic of every test, but only if it has the description. This test shows whether it had.
test("requests and replies are validated against Transifex's API description", async ({ skip }) => {
  if (!hasOpenApi) {
    const reason = "Transifex's OpenAPI file may not be committed. Set TRANSIFEX_OPENAPI to a copy of it."
    // The default reporter counts a skipped test, but does not print its reason.
    console.warn(`Skipped: ${reason}`)
    skip(reason)
  }
  const transifex = await startTransifex()
  const app = connectedProject(transifex, {
    'src/app.js': code({ pay: 'Pay' }),
    'lang/en.json': {},
    'lang/de.json': {},
  })
  await app.tx('push')
  await app.tx('pull')
  const undescribed = { ...transifex.requests[0], query: new URLSearchParams('colour=red') }
  expect(departuresFromOpenApi(undescribed, { status: 200, headers: {} })).toContain('colour is not described')
})
