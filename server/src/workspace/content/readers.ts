import { messageOf } from '../../base/user-error';
import type { SourceFile } from '../../project/project';
import type { ContentKind } from '../../protocol';
import { CONTENT_FORMATS } from '../../site/formats';
import type { ContentFile, Refusal } from './content-file';
import { inspectDump } from './dump/dump-files';
import { inspectExport } from './export-files';
import { inspectSnapshot } from './snapshot-files';

/** Each finds out which site a file is of, from as little of it as will do, and gives a way to read the rest. */
const READERS: Readonly<Record<ContentKind, (file: SourceFile) => Promise<ContentFile | Refusal>>> = {
  dump: inspectDump,
  snapshot: inspectSnapshot,
  export: inspectExport,
};

export async function inspect(file: SourceFile): Promise<ContentFile | Refusal> {
  try {
    return await READERS[kindOf(file.uri)](file);
  } catch (error) {
    return { uri: file.uri, reason: messageOf(error), foreign: false };
  }
}

/** `content` in `signpost.json` may name a file of any name. */
function kindOf(uri: string): ContentKind {
  const kinds = Object.keys(READERS) as ContentKind[];
  return (
    kinds.find((kind) => CONTENT_FORMATS[kind].fileName.test(uri)) ?? (/\.json$/i.test(uri) ? 'snapshot' : 'export')
  );
}
