import { type Scan, scanFile } from '../code/scan';
import { type Version, versionAt } from '../disk/disk-entry';

interface Results {
  scan: Scan & Version;
  stat: Version;
}

export type FileJob = keyof Results;
export type FileResult<Job extends FileJob> = Results[Job];

/** What any thread can do with the path of a file. Each gives nothing for a file that is gone. */
export const FILE_JOBS: { readonly [Job in FileJob]: (path: string) => Results[Job] | undefined } = {
  scan: scanFile,
  stat: versionAt,
};
