// Finds an editor that is installed on the desktop.
import fs from 'node:fs';
import path from 'node:path';
import { which } from '../shell.mjs';

/** Each one's command, its program on Windows and macOS, and its folder in /Applications. */
const EDITORS = [
  { command: 'code', program: 'Code', app: 'Visual Studio Code' },
  { command: 'cursor', program: 'Cursor', app: 'Cursor' },
  { command: 'codium', program: 'VSCodium', app: 'VSCodium' },
];

/** `{ cli, executable }` of VS Code, else Cursor, else VSCodium. The `code` of a remote terminal is none. */
export function desktopEditor() {
  return EDITORS.map(installed).find(Boolean);
}

export function hasDesktop() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function installed({ command, program, app }) {
  const cli = which(command) ?? `/Applications/${app}.app/Contents/Resources/app/bin/${command}`;
  if (!fs.existsSync(cli)) return undefined;
  const bin = path.dirname(fs.realpathSync(cli));
  const executable = [
    `../${command}`,
    `../${program}.exe`,
    `../../../${program}.exe`,
    '../../../MacOS/Electron',
    `../../../MacOS/${program}`,
    `/snap/${command}/current/usr/share/${command}/${command}`,
  ]
    .map((place) => path.resolve(bin, place))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  return executable && { cli, executable };
}
