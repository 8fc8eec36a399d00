import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { folderWith } from './folder';

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

/** A MariaDB of its own, in a temporary folder. It listens on a socket there, and on no port. */
export async function startMariaDb() {
  const folder = folderWith();
  const socket = path.join(folder, 'socket');
  const options = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--user=${os.userInfo().username}`,
    '--innodb-log-file-size=4M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  execFileSync('mariadb-install-db', [...options, '--auth-root-authentication-method=normal', '--skip-test-db'], {
    env,
    stdio: 'ignore',
  });
  const server = spawn('mariadbd', [...options, `--socket=${socket}`, '--skip-networking'], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  await new Promise((resolve, reject) => {
    server.stderr.on('data', (chunk) => (log += chunk).includes('ready for connections') && resolve());
    server.on('error', reject).on('exit', () => reject(new Error(`MariaDB did not start:\n${log}`)));
  });
  const login = ['--no-defaults', `--socket=${socket}`, '--user=root'];
  const run = (program, args, input) => execFileSync(program, [...login, ...args], { input, maxBuffer: 2 ** 28 });
  return {
    socket,
    /** The start of a command line that prints a dump. */
    dumpCommand: ['mariadb-dump', ...login].join(' '),
    sql: (statements) => run('mariadb', ['--default-character-set=utf8mb4', '--batch'], statements).toString(),
    dump: (...args) => run('mariadb-dump', args),
    async stop() {
      server.kill('SIGKILL');
      await once(server, 'exit');
    },
  };
}
