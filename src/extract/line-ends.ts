import { Lines } from '../text/lines.ts'
import type { FoundInFile, FoundMessage, MessageFinder, SourceFile } from './finder.ts'

const spansLines = ({ defaultMessage, description }: FoundMessage) =>
  JSON.stringify([defaultMessage, description]).includes('\\n')

/**
 * Finds the messages of a file whose line ends were turned into LF. The app's build reads `textOnDisk`, so a message
 * to which that gives another id is marked as unstable.
 */
export async function findMarkingLineEnds(
  finder: MessageFinder,
  file: SourceFile,
  textOnDisk: string,
): Promise<FoundInFile> {
  const found = await finder.find(file)
  if (textOnDisk === file.text || !found.messages.some(spansLines)) return found

  const inBuild = await finder.find({ ...file, text: textOnDisk, lines: new Lines(textOnDisk) })
  const idsInBuild = new Set(inBuild.messages.map(({ id }) => id))
  const messages = found.messages.map((message) =>
    idsInBuild.has(message.id) ? message : { ...message, unstable: 'line-ends' as const },
  )
  return { ...found, messages }
}
