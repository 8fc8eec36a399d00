import { compileRegex, fromBytes, type Pattern, toBytes } from '../../rewrite/pcre';

/** The regular expression of a stored redirect. One that PHP rejects matches nothing. */
export class RedirectPattern {
  private readonly pattern: Pattern | undefined;

  constructor(
    private readonly source: string,
    private readonly caseless = false,
  ) {
    this.pattern = compileRegex(source, { caseless }).pattern;
  }

  matches(url: string): boolean {
    return this.pattern?.match(toBytes(url)).kind === 'match';
  }

  /** As `preg_replace`: what an unanchored pattern does not match stays, and it may match more than once. */
  replace(url: string, target: string): string {
    const subject = toBytes(url);
    let replaced = '';
    let copied = 0;
    for (let from = 0; from <= subject.length;) {
      const rest =
        from === 0
          ? this.pattern
          : compileRegex(`\\A(?s:.{${from},}?)\\K(?:${this.source})`, { caseless: this.caseless }).pattern;
      const result = rest?.match(subject);
      if (result?.kind !== 'match') break;
      const { start, end } = result.captures[0]!;
      const fill = (_: string, bare?: string, braced?: string) => {
        const span = result.captures[Number(bare ?? braced)];
        return span ? subject.slice(span.start, span.end) : '';
      };
      replaced += subject.slice(copied, start) + toBytes(target).replace(/[\\$](\d\d?)|\$\{(\d\d?)\}/g, fill);
      copied = end;
      from = end > start ? end : end + 1;
    }
    return fromBytes(replaced + subject.slice(copied));
  }
}
