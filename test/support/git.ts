import { execFileSync } from 'node:child_process';

export function git(folder, ...args) {
  const settings = [
    'user.name=test',
    'user.email=test@example.invalid',
    'commit.gpgsign=false',
    'protocol.file.allow=always',
  ];
  return execFileSync('git', ['-C', folder, ...settings.flatMap((setting) => ['-c', setting]), ...args], {
    stdio: 'pipe',
  }).toString();
}

/** Makes the folder a repository if need be, and commits all of it. */
export function commitAll(folder) {
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'Work');
  return folder;
}
