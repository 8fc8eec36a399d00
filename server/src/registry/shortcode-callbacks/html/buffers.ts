import { type PhpString, toText, type Unknown, unknown, type Value } from '../../../php';

type Part = PhpString | Unknown;

/** What a callback prints, in PHP's output buffers. The arms of a condition count as printed one after the other. */
export class Buffers {
  /** The first is the page itself. */
  private readonly open: Part[][] = [[]];

  print(value: Value): void {
    this.open.at(-1)!.push(toText(value));
  }

  /** The result of an `ob_` function that has one. */
  call(name: string): Value | undefined {
    const contents = /^ob_get_(?:clean|contents|flush)$/.test(name) ? whole(this.open.at(-1)!) : undefined;
    if (name === 'ob_start') this.open.push([]);
    else if (name === 'ob_clean') this.open.at(-1)!.length = 0;
    else if (/^ob_(?:get|end)_(?:clean|flush)$/.test(name) && this.open.length > 1) this.open.pop();
    return contents;
  }

  get unbuffered(): Value {
    return whole(this.open[0]!);
  }
}

/** Wrapped as the one option of a value, since joining strings drops a long list of parts. */
function whole(parts: readonly Part[]): Value {
  return unknown('what is printed', [unknown('what is printed', undefined, [...parts])]);
}
