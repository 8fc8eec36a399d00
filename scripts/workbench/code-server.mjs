import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from '../shell.mjs';
import { installCodeServer, installNewerCodeServer } from './install.mjs';

const OFFLINE_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'git.openRepositoryInParentFolders': 'never',
  // There is no PHP to validate with.
  'php.validate.enable': false,
};

/** Starts code-server on 127.0.0.1 with a clean profile. It ends with this process, or at `stop()`. */
export async function startCodeServer({ vsix, settings = {}, askForTrust = false, newer = false } = {}) {
  const { node, entry } = newer ? installNewerCodeServer() : installCodeServer();
  // Short, because it holds a Unix socket.
  const state = fs.mkdtempSync(path.join(os.tmpdir(), 'cs-'));
  fs.mkdirSync(`${state}/user/User`, { recursive: true });
  fs.writeFileSync(`${state}/user/User/settings.json`, JSON.stringify({ ...OFFLINE_SETTINGS, ...settings }));

  const env = {
    ...process.env,
    XDG_CONFIG_HOME: state,
    XDG_DATA_HOME: state,
    XDG_CACHE_HOME: state,
    EXTENSIONS_GALLERY: '{}',
  };
  // The first would hand over to an editor that is already running; the others override --bind-addr.
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'PORT', 'CODE_SERVER_HOST']) delete env[name];
  const base = [
    entry,
    '--disable-telemetry',
    '--disable-update-check',
    '--user-data-dir',
    `${state}/user`,
    '--extensions-dir',
    `${state}/extensions`,
  ];
  if (vsix)
    run(node, [...base, '--install-extension', path.resolve(vsix)], {
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    'none',
    '--disable-proxy',
    ...(askForTrust ? [] : ['--disable-workspace-trust']),
  ];
  const server = spawn(node, [...base, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const onSignal = () => process.exit(130);
  const stop = () => {
    process.off('exit', stop).off('SIGINT', onSignal).off('SIGTERM', onSignal);
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    fs.rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop).once('SIGINT', onSignal).once('SIGTERM', onSignal);

  const host = await listeningHost(server);
  /** `payload` gives paths by key: openFile, extensionDevelopmentPath, extensionTestsPath. */
  const urlOf = (folder, payload = {}) => {
    const pairs = Object.entries(payload).map(([key, file]) => [
      key,
      `vscode-remote://${host}${encodeURI(path.resolve(file))}`,
    ]);
    const query = pairs.length > 0 ? `&payload=${encodeURIComponent(JSON.stringify(pairs))}` : '';
    return `http://${host}/?folder=${encodeURIComponent(path.resolve(folder))}${query}`;
  };
  return { state, urlOf, stop };
}

function listeningHost(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const onData = (chunk) => {
      const match = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec((log += chunk));
      if (match) resolve(match[1]);
    };
    const fail = () => reject(new Error(`code-server did not start:\n${log}`));
    server.stdout.on('data', onData);
    server.stderr.on('data', onData);
    server.once('exit', fail).once('error', reject);
    setTimeout(fail, 120_000).unref();
  });
}
