import { percentOf } from '../checks/measure-coverage.ts'
import type { Coverage } from '../model/finding.ts'

/** `80%`, or `80% (30% by machine)`. Both are shares of all messages. */
export function translatedShare({ total, translated, machine }: Coverage): string {
  const all = `${percentOf({ total, translated })}%`
  return machine ? `${all} (${percentOf({ total, translated: machine }) || 'under 1'}% by machine)` : all
}
