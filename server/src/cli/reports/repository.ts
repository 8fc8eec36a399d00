import fs from 'node:fs';
import path from 'node:path';
import { pathOf, uriOf } from '../../workspace/disk/uri';

/** The root of the git checkout that holds a folder. Code hosts find a finding's file from there. */
export function repositoryOf(folderUri: string): string | undefined {
  for (let folder = pathOf(folderUri); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, '.git'))) return uriOf(folder);
    if (folder === path.dirname(folder)) return undefined;
  }
}
