import { integerOf, isTruthy, textOf } from '../arguments';
import type { QueryVars } from '../setup';

const DATE_VARS = ['year', 'monthnum', 'day', 'hour', 'minute', 'second'];

/** A request's vars, read as the main query reads them. */
export class QueryValues {
  readonly names: readonly string[];

  constructor(readonly vars: QueryVars) {
    this.names = Object.keys(vars);
  }

  /** Empty for an array. */
  text(name: string): string {
    return Object.hasOwn(this.vars, name) ? (textOf(this.vars[name]) ?? '').trim() : '';
  }

  /** The items of an array, or the one value. */
  list(name: string): string[] {
    const value = Object.hasOwn(this.vars, name) ? this.vars[name] : undefined;
    return (typeof value === 'object' ? Object.values(value) : [value])
      .map((item) => textOf(item) ?? '')
      .filter(Boolean);
  }

  number(name: string): number {
    return Math.abs(integerOf(this.text(name)));
  }

  isSet(name: string): boolean {
    return this.text(name) !== '';
  }

  isOn(name: string): boolean {
    return isTruthy(this.text(name));
  }

  get attachmentSlug(): string {
    return this.text('subpost') || this.text('attachment');
  }

  get attachmentId(): number {
    return this.number('subpost_id') || this.number('attachment_id');
  }

  /** A negative one leaves that author out. */
  get authorIds(): number[] {
    return this.ids('author');
  }

  ids(name: string): number[] {
    const listed = this.list(name).join(',');
    return listed
      .replace(/[^\d,-]/g, '')
      .split(',')
      .map(integerOf)
      .filter(Boolean);
  }

  get isImpossibleDate(): boolean {
    const [year, month, day] = [this.number('year'), this.number('monthnum'), this.number('day')];
    if (DATE_VARS.slice(3).some((name) => this.isSet(name))) return false;
    if (day === 0) return month > 12;
    return year !== 0 && month !== 0 && (month > 12 || day > new Date(Date.UTC(year, month, 0)).getUTCDate());
  }

  /** From year to second, each absent unless asked for. `m` gives them all in one: `202405`. */
  get date(): (number | undefined)[] {
    const digits = this.text('m').replace(/\D/g, '');
    const packed = isTruthy(digits) ? [digits.slice(0, 4), ...(digits.slice(4).match(/../g) ?? [])] : [];
    return DATE_VARS.map((name, at) => {
      const isGiven = at < 3 ? this.number(name) !== 0 : this.isSet(name);
      return isGiven ? this.number(name) : at < packed.length ? Number(packed[at]) : undefined;
    });
  }
}

/** `about/team` gives `team`. */
export function lastSegment(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? '';
}
