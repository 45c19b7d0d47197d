import { UserError } from '../../model/errors.ts'

/** A token or key, fit for a header. `name` is as in "There is no Transifex token", and `fix` says how to give one. */
export function usableSecret(given: string | undefined, name: string, fix: string): string {
  const secret = given?.trim()
  if (!secret) throw new UserError(`There is no ${name}.`, fix)
  // fetch would refuse it with an error that quotes it.
  if (/[^!-~]/.test(secret)) throw new UserError(`The ${name} has a space or an unusual character in it.`, fix)
  return secret
}

/** A server may quote the secret that it refuses. */
export const withoutSecret = (text: string, secret: string | undefined): string =>
  secret ? text.replaceAll(secret, '***') : text
