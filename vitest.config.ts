import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['__tests__/**/*.test.ts'],
    globalSetup: ['__tests__/support/bundle-once.ts'],
    tags: [{ name: 'slow', description: 'A file that `npm run test:quick` leaves out, whatever its folder.' }],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
