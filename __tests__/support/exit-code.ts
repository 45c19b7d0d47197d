import { expect } from 'vitest'

/**
 * Every helper that starts the product calls this, because "nothing was removed" would also hold after a crash. A test
 * that expects another code than 0 says so with the helper's `status` option.
 */
export function expectExitCode(what, { status, output }, expected = 0) {
  expect(status, `The exit code of ${what}, which printed:\n${output.slice(-4000)}\n`).toBe(expected)
}
