import fs from 'node:fs';
import { UserError, messageOf } from '../../base/user-error';
import { type Entry, type FileEntry, type Source, fileOf } from './disk';
import { HostSource } from './host-source';
import { ZipSource } from './zip-source';

const VERSION_FILE = 'wp-includes/version.php';

/** WordPress has no hook for these calls, so each is made to report who called it. */
const PROBES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  '/wp-includes/shortcodes.php': { add_shortcode: 'shortcode' },
  '/wp-includes/class-wp.php': { add_query_var: 'query-var' },
  '/wp-includes/class-wp-rewrite.php': { add_rule: 'rule', add_permastruct: 'permastruct', add_endpoint: 'endpoint' },
};

/** WordPress itself, from a folder or a zip: no `wp-content`, no `wp-config.php`, nothing else that lies beside it. */
export class Core implements Source {
  readonly version: string;
  private readonly files: Source;

  constructor(readonly host: string) {
    try {
      this.files = fs.statSync(host).isDirectory()
        ? new HostSource(host)
        : new ZipSource(fs.readFileSync(host), VERSION_FILE);
    } catch (error) {
      throw new UserError(`WordPress could not be read from ${host}: ${messageOf(error)}`);
    }
    const file = this.files.get(`/${VERSION_FILE}`);
    const version = file?.kind === 'file' && /\$wp_version\s*=\s*'([\w.+-]+)'/.exec(textOf(file))?.[1];
    if (!version) throw new UserError(`${host} is not WordPress: it has no ${VERSION_FILE} that names a version.`);
    this.version = version;
  }

  get(path: string): Entry | undefined {
    const entry = belongsToCore(path) ? this.files.get(path) : undefined;
    const probes = PROBES[path];
    return probes && entry?.kind === 'file' ? withProbes(entry, probes) : entry;
  }

  list(path: string): readonly string[] {
    return this.files.list(path).filter((name) => belongsToCore(path === '/' ? `/${name}` : path));
  }
}

function belongsToCore(path: string): boolean {
  return /^\/($|wp-(admin|includes)(\/|$)|(index|xmlrpc|wp-(?!config)[a-z-]+)\.php$)/.test(path);
}

function withProbes(file: FileEntry, probes: Readonly<Record<string, string>>): FileEntry {
  let text = textOf(file);
  for (const [name, kind] of Object.entries(probes)) {
    const opening = new RegExp(`function ${name}\\(\\s*(\\$\\w+)[^{]*\\{`);
    text = text.replace(opening, `$& \\Signpost\\Origins::note( '${kind}', $1 );`);
  }
  return { ...fileOf(Buffer.from(text, 'latin1'), file.modified), stamp: file.stamp };
}

function textOf(file: FileEntry): string {
  return Buffer.from(file.read()).toString('latin1');
}
