import { expect, test } from 'vitest'
import { runAction } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { BOT_BRANCH } from '../support/github/shop.ts'

test('a scheduled run in a shallow checkout follows a rename that was made many commits ago', async () => {
  const hub = await startGitHub({
    'g11n-sync.json': { 'lang-dir': 'lang', 'messages-from': 'catalog', 'extracted-file-name': 'none' },
    'lang/en.json': { cart: 'Cart' },
    'lang/de.json': { cart: 'Korb' },
  })
  hub.push('main', { 'lang/en.json': { basket: 'Cart' } })
  for (let day = 0; day < 10; day++) hub.push('main', { 'notes.txt': `Day ${day}` })
  await runAction(hub, { mode: 'pr' })
  expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ basket: 'Korb' })
  expect(hub.changed('main', BOT_BRANCH)).toEqual(['lang/de.json'])
})
