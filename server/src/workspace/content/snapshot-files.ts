import { readFile } from 'node:fs/promises';
import { messageOf } from '../../base/user-error';
import type { SourceFile } from '../../project/project';
import { SNAPSHOT_SUFFIX } from '../../site/snapshot/format';
import { readSnapshot } from '../../site/snapshot/reader';
import { decodeText } from '../../text/decode';
import { pathOf } from '../disk/uri';
import type { ContentFile, Refusal } from './content-file';

/** A snapshot is small, and is read whole. It is never mixed with another file. */
export async function inspectSnapshot(file: SourceFile): Promise<ContentFile | Refusal> {
  const { uri } = file;
  try {
    const source = readSnapshot((file.open && file.text) || decodeText(await readFile(pathOf(uri))), uri);
    const { title, home, day } = source;
    return { uri, kind: 'snapshot', title, home, day, group: uri, read: async () => [source] };
  } catch (error) {
    return { uri, reason: messageOf(error), foreign: !uri.toLowerCase().endsWith(SNAPSHOT_SUFFIX) };
  }
}
