// A site on native PHP with OPcache and MariaDB, to hold previews against.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { folderWith } from '../support/folder';
import { startMariaDb } from '../support/mariadb';

const SETTINGS = ['memory_limit=1G', 'opcache.memory_consumption=512', 'opcache.max_accelerated_files=50000'];

const CONFIG = (socket, prefix) => `<?php
  const DB_HOST = 'localhost:${socket}', DB_NAME = 'site', DB_USER = 'root', DB_PASSWORD = '', DB_CHARSET = 'utf8mb4';
  const DISABLE_WP_CRON = true, WP_HTTP_BLOCK_EXTERNAL = true;
  $_SERVER['HTTPS'] = $_SERVER['HTTP_X_HTTPS'];
  $table_prefix = '${prefix}';
  require ABSPATH . 'wp-settings.php';`;

export function hasNative() {
  const probe = "exit( extension_loaded( 'mysqli' ) && extension_loaded( 'Zend OPcache' ) ? 0 : 1 );";
  return spawnSync('php', ['-r', probe]).status === 0 && !spawnSync('mariadb', ['--version']).error;
}

/** It serves a copy of `folder`, since plugins write files. This PHP has no sandbox. */
export async function nativeSite(folder, sql) {
  const root = folderWith();
  fs.cpSync(folder, root, { recursive: true, preserveTimestamps: true, dereference: true });
  const database = await startMariaDb();
  database.sql(`CREATE DATABASE site; USE site;\n${sql}`);
  fs.writeFileSync(
    path.join(root, 'wp-config.php'),
    CONFIG(database.socket, /CREATE TABLE[^`]*`(\w*)postmeta`/.exec(sql)[1]),
  );
  let php, port;
  const stopPhp = async () => php?.kill('SIGKILL') && (await once(php, 'exit'));
  return {
    /** With an empty OPcache. */
    async restart() {
      await stopPhp();
      const args = [...SETTINGS.flatMap((setting) => ['-d', setting]), '-S', '127.0.0.1:0'];
      php = spawn('php', args, { cwd: root, stdio: ['ignore', 'ignore', 'pipe'] });
      port = await new Promise((resolve) =>
        php.stderr.on('data', (line) => /:(\d+)\) started/.test(line) && resolve(/:(\d+)\) started/.exec(line)[1])),
      );
    },
    async get(url) {
      const { host, pathname, search, protocol } = new URL(url);
      const headers = { host, 'x-https': protocol === 'https:' ? 'on' : 'off' };
      const [response] = await once(
        http.get({ host: '127.0.0.1', port, path: pathname + search, headers }),
        'response',
      );
      return { status: response.statusCode, html: await text(response) };
    },
    stop: () => Promise.all([stopPhp(), database.stop()]),
  };
}
