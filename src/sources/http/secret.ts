import { UserError } from '../../model/errors.ts'
import { SECRET_VARIABLES } from '../../model/secrets.ts'

/** A token or key, fit for a header. `name` is as in "There is no Transifex token", and `fix` says how to give one. */
export function usableSecret(given: string | undefined, name: string, fix: string): string {
  const secret = given?.trim()
  if (!secret) throw new UserError(`There is no ${name}.`, fix)
  // fetch would refuse it with an error that quotes it.
  if (/[^!-~]/.test(secret)) throw new UserError(`The ${name} has a space or an unusual character in it.`, fix)
  return secret
}

/** A server of one's own may take any word for a key, and such a word may well occur in a translation. */
const SHORTEST_REAL_SECRET = 10

/** Whether a text holds one of the environment's secrets. */
export function holdsSecret(text: string, environment: NodeJS.ProcessEnv): boolean {
  const secrets = SECRET_VARIABLES.map((name) => environment[name]?.trim() ?? '')
  return secrets.some((secret) => secret.length >= SHORTEST_REAL_SECRET && text.includes(secret))
}

/** A server may quote the secret that it refuses. */
export const withoutSecret = (text: string, secret: string | undefined): string =>
  secret ? text.replaceAll(secret, '***') : text
