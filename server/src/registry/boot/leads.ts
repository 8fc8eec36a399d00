import { type ClassNode, type FunctionNode, type PhpFile, pathOfUri, shortName } from '../../php';
import type { Run } from './run';
import { type Trace, traceOf } from './trace';

/**
 * What leads to code that the request did not reach: `open` when something may, and reading lost sight of it;
 * `switched-off` when only code that was passed over does; `none` when nothing does.
 */
export type Lead = 'open' | 'switched-off' | 'none';

/** Past either of these, a lead is taken to be open. */
const MAX_FILES = 800;
const MAX_MENTIONS = 40;

const LIBRARIES = /^(?:vendor\w*|node_modules|tests?|specs?|stubs?)$/i;
/** What stands before a name on a line that does not use it: a comment, its declaration, or an import. */
const NO_USE = /^\s*(?:\/\/|\/?\*|#(?!\[))|\b(?:function|class|trait|interface)\s+&?$|^use\s[^;]*$/i;

/** Works back from a place, through each that names its function, class or file, towards code that ran. */
export class Leads {
  private readonly trace: Trace;
  private readonly texts = new Map<string, string>();
  private readonly found = new Map<string, Lead>();
  private mentionsLeft = 0;
  private files: readonly string[] | undefined;

  constructor(private readonly run: Run) {
    this.trace = run.note(traceOf);
  }

  to(file: PhpFile, offset: number): Lead {
    this.mentionsLeft = MAX_MENTIONS;
    this.found.clear();
    return this.ownFiles().includes(file.uri) ? this.at(file, offset) : 'open';
  }

  private at(file: PhpFile, offset: number): Lead {
    if (this.trace.skippedAt(file, offset)) return 'switched-off';
    const path = file.pathAt(offset);
    const outermost = path.find((node) => node.kind === 'function');
    if (outermost && this.trace.visits.has(outermost)) return 'open';
    const type = path.find((node) => node.kind === 'class');
    if (type && type.name !== 'class@anonymous') return this.toMember(file, type, outermost);
    if (outermost?.form !== 'function') return this.toFile(file);
    const lead = this.toName(shortName(outermost.name));
    return lead === 'open' ? this.toFile(file) : lead;
  }

  private toMember(file: PhpFile, type: ClassNode, method: FunctionNode | undefined): Lead {
    const { symbols, included } = this.run.machine;
    const isLost = () => fitsAny(this.trace.lost.class, type.name) || this.mayBeIncluded(file);
    const toClass = this.toName(shortName(type.name), isLost);
    if (toClass !== 'open' && !type.methods.some((each) => this.trace.visits.has(each))) return toClass;
    // PHP calls magic methods, and a parent that is not here may call any.
    const isCalledByName = method && !method.name.startsWith('__') && symbols.classOf(type, file)?.complete;
    return isCalledByName && included.has(file.uri) ? this.toName(method.name) : 'open';
  }

  private toFile(file: PhpFile): Lead {
    if (this.run.machine.included.has(file.uri)) return 'open';
    const name = file.uri.slice(file.uri.lastIndexOf('/') + 1);
    const leads = [
      this.toName(name, () => this.mayBeIncluded(file)),
      ...file.classes.map((type) => this.toMember(file, type, undefined)),
    ];
    return leads.includes('open') ? 'open' : leads.includes('switched-off') ? 'switched-off' : 'none';
  }

  private mayBeIncluded({ uri }: PhpFile): boolean {
    return !this.run.machine.included.has(uri) && fitsAny(this.trace.lost.file, pathOfUri(uri));
  }

  private toName(name: string, isLost = () => false): Lead {
    const known = this.found.get(name);
    if (known) return known;
    // What leads only to itself leads nowhere.
    this.found.set(name, 'none');
    this.run.asked.add(name);
    const lead = this.fromMentionsOf(name);
    this.found.set(name, lead === 'none' && isLost() ? 'open' : lead);
    return this.found.get(name)!;
  }

  private fromMentionsOf(name: string): Lead {
    const pattern = new RegExp(`(?<![\\w$-])${name.replace(/\W/g, '\\$&')}(?![\\w-])`, 'g');
    let lead: Lead = 'none';
    for (const uri of this.ownFiles()) {
      const text = this.textOf(uri);
      for (const { index } of text.matchAll(pattern)) {
        if (!isUse(text, index, index + name.length)) continue;
        const from = --this.mentionsLeft < 0 ? 'open' : this.at(this.run.machine.symbols.file(uri)!, index);
        if (from === 'open') return from;
        if (from === 'switched-off') lead = from;
      }
    }
    return lead;
  }

  private textOf(uri: string): string {
    if (!this.texts.has(uri)) this.texts.set(uri, this.run.machine.symbols.textOf(uri));
    return this.texts.get(uri)!;
  }

  /** Those that were included come first, as an open lead is likeliest there. None of a unit with too many. */
  private ownFiles(): readonly string[] {
    if (this.files) return this.files;
    const { symbols, included } = this.run.machine;
    const uris: string[] = [];
    const list = (path: string): void => {
      const uri = path.endsWith('.php') ? symbols.uriAt(path) : undefined;
      if (uri) return void uris.push(uri);
      for (const name of symbols.namesIn(path))
        if (uris.length <= MAX_FILES && !LIBRARIES.test(name)) list(`${path}/${name}`);
    };
    for (const { root } of this.run.units) list(pathOfUri(root));
    uris.sort((a, b) => Number(included.has(b)) - Number(included.has(a)));
    return (this.files = uris.length <= MAX_FILES ? uris : []);
  }
}

function isUse(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(text.lastIndexOf('\n', start) + 1, start - 200), start);
  return !NO_USE.test(before) || /^\s+as\s/i.test(text.slice(end, end + 8));
}

/** `patterns` have `…` for what is not known. */
function fitsAny(patterns: ReadonlySet<string>, name: string): boolean {
  const fits = (part: string) => name.toLowerCase().includes(part.replace(/^[./\\]+/, '').toLowerCase());
  return [...patterns].some((pattern) => pattern.split('…').every(fits));
}
