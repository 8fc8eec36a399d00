import { readCondition } from './conditions';
import { backreference, call } from './escapes';
import { readOptions } from './options';
import type { Flags, Scanner } from './scanner';
import { branchesOf, type Condition, type Node, type NodeOf } from './syntax';
import { readVerb, skipCallout } from './verbs';

type BodyReader = (scanner: Scanner, resetsGroups: boolean) => Node;

const MAX_DEPTH = 250;

/** The spelled-out forms, such as `(*atomic:…)`, and the `(?…` opener that each stands for. */
const WORD_OPENERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '=': ['pla', 'positive_lookahead'],
    '!': ['nla', 'negative_lookahead'],
    '<=': ['plb', 'positive_lookbehind'],
    '<!': ['nlb', 'negative_lookbehind'],
    '*': ['napla', 'non_atomic_positive_lookahead'],
    '<*': ['naplb', 'non_atomic_positive_lookbehind'],
    '>': ['atomic', 'asr', 'atomic_script_run'],
    // Latin-1 holds one script, so a script run restricts next to nothing.
    ':': ['sr', 'script_run'],
  }).flatMap(([opener, words]) => words.map((word) => [word, opener])),
);

/** Reads whatever starts with `(`, from after it. Undefined for what only changes the options. */
export function readParenthesised(scanner: Scanner, readBody: BodyReader): Node | undefined {
  return new GroupReader(scanner, readBody).read();
}

class GroupReader {
  private readonly start: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly readBody: BodyReader,
  ) {
    this.start = scanner.itemStart;
  }

  read(): Node | undefined {
    const { scanner } = this;
    if (scanner.take(/\*(?=[a-z])/y)) return this.opened(this.wordOpener());
    if (scanner.take(/\*(?=[^)])/y)) return readVerb(scanner);
    if (!scanner.eat('?')) return scanner.flags.explicitCapture ? this.opened(':') : this.capture();

    const opener = scanner.take(/[:|>]|<?[=!*]/y);
    if (opener) return this.opened(opener[0]);
    if (scanner.take(/P?</y)) return this.capture(scanner.name('>'));
    if (scanner.eat("'")) return this.capture(scanner.name("'"));
    if (scanner.eat('(')) return this.conditional();
    if (scanner.eat('C')) return void skipCallout(scanner);
    return this.reference() ?? this.options();
  }

  private wordOpener(): string {
    const { scanner } = this;
    const opener = WORD_OPENERS.get(scanner.take(/\w+/y)![0]);
    return opener && scanner.eat(':') ? opener : scanner.fail('unknown-assertion');
  }

  private opened(opener: string, flags?: Flags): Node {
    if (/[=!*]/.test(opener)) return this.look(opener);
    const body = this.body(opener === '|', flags);
    return { kind: 'group', atomic: opener === '>', body, ...this.scanner.span(this.start) };
  }

  private look(opener: string): NodeOf<'look'> {
    const form = { behind: opener.startsWith('<'), negated: opener.endsWith('!'), atomic: !opener.endsWith('*') };
    return { kind: 'look', ...form, body: this.body(), ...this.scanner.span(this.start) };
  }

  private capture(name?: string): Node {
    const { scanner } = this;
    const index = scanner.groups.open();
    const fault = name && scanner.groups.name(index, name, scanner.flags.duplicateNames ?? false);
    if (fault) scanner.fail(fault);
    return { kind: 'capture', index, name, body: this.body(), ...scanner.span(this.start) };
  }

  private reference(): Node | undefined {
    const { scanner } = this;
    const named = scanner.take(/P[=>]|&/y);
    if (named) {
      const nameStart = scanner.at;
      return (named[0] === 'P=' ? backreference : call)(scanner, scanner.name(')'), nameStart);
    }
    if (scanner.eat('P')) scanner.fail(scanner.done ? 'unclosed-group' : 'unknown-p');
    if (scanner.eat('R')) return scanner.eat(')') ? call(scanner, 0, scanner.at) : scanner.fail('bad-recursion');
    if (scanner.sees(/\+(?!\d)/y)) scanner.fail('relative-digit');
    const number = scanner.groupNumber();
    if (number === undefined) return undefined;
    return scanner.eat(')') ? call(scanner, number, scanner.at - 1) : scanner.fail('unclosed-group');
  }

  private options(): Node | undefined {
    const flags = readOptions(this.scanner);
    if (this.scanner.next() === ':') return this.opened(':', flags);
    this.scanner.flags = flags;
    return undefined;
  }

  private conditional(): Node {
    const { scanner } = this;
    if (scanner.done) scanner.fail('unclosed-group');
    const test = scanner.at;
    const defines = scanner.sees(/DEFINE\)/y) !== undefined;
    const condition = scanner.sees(/[?*]/y) ? this.assertion() : readCondition(scanner);
    const [yes, no, extra] = branchesOf(this.body());
    const span = scanner.span(this.start);
    if (defines && no) scanner.defer('define-branches', test, span);
    else if (extra) scanner.defer('condition-branches', this.start, span);
    return { kind: 'conditional', condition, yes: yes!, no, ...span };
  }

  private assertion(): Condition {
    const scanner: Scanner = this.scanner;
    if (scanner.take(/\?C(?=[^])/y)) {
      skipCallout(scanner);
      if (!scanner.eat('(')) scanner.fail('assertion-expected');
    }
    const opened = (scanner.itemStart = scanner.at - 1);
    const opener = scanner.take(/\*(?=[a-z])/y) ? this.wordOpener() : scanner.take(/\?(<[=!]|[=!](?=[^]))/y)?.[1];
    if (!opener) scanner.fail('assertion-expected', opened);
    if (!/[=!]/.test(opener)) scanner.fail(opener.endsWith('*') ? 'atomic-expected' : 'assertion-expected');
    scanner.depth++;
    const look = new GroupReader(scanner, this.readBody).look(opener);
    scanner.depth--;
    return look;
  }

  /** Reads through the `)`. Options that were set inside end with it. */
  private body(resetsGroups = false, flags = this.scanner.flags): Node {
    const { scanner } = this;
    const outer = scanner.flags;
    const opener = scanner.span(this.start);
    if (++scanner.depth > MAX_DEPTH) scanner.fail('too-deep');
    scanner.flags = flags;
    const body = this.readBody(scanner, resetsGroups);
    if (!scanner.eat(')')) scanner.fail('unclosed-group', scanner.at, opener);
    scanner.flags = outer;
    scanner.depth--;
    return body;
  }
}
