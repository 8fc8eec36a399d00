/** Four characters are read at every third place, so one such sample lies within any six. */
const SAMPLE_LENGTH = 4;
const STRIDE = 3;
const WINDOW_LENGTH = SAMPLE_LENGTH + STRIDE - 1;
const BUCKET_BITS = 16;
/** Set in a small letter, and not in its capital. */
const CASE_BIT = 0x20;
/** Stands beside a word that is shorter than a window, for any of `BOUNDARIES`. */
const BOUNDARY = ' ';
const BOUNDARIES = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)).filter((one) => /\W/.test(one));

/** Four samples, which are taken in one round of the innermost loop. */
const ROUND = 12;
/** The last round may read as far past the text. */
const SLACK = ROUND + SAMPLE_LENGTH;

const shared = Buffer.allocUnsafeSlow(512 * 1024);
/** A text is gone over in stretches, each of as many samples as fit here. */
const sharedHits = new Int32Array(4096);

/** A word, and how far into it a sample lies. */
interface Anchor {
  readonly word: string;
  readonly folded: Uint8Array;
  readonly offset: number;
}

function bucketOf(sample: number): number {
  return Math.imul(sample | (CASE_BIT * 0x01010101), 0x9e3779b1) >>> (32 - BUCKET_BITS);
}

/** Finds where any of hundreds of words may stand, in either case, several times faster than a pattern does. */
export class WordFinder {
  /** By bucket, a position in `anchors`. The first list stays empty. */
  private readonly buckets = new Uint16Array(2 ** BUCKET_BITS);
  private readonly anchors: Anchor[][] = [[]];

  /** Words are ASCII, of four characters or more. */
  constructor(words: Iterable<string>) {
    for (const word of new Set(words)) {
      if (word.length < SAMPLE_LENGTH) throw new RangeError(`"${word}" is too short to look for.`);
      const padded = BOUNDARY + word + BOUNDARY;
      const folded = Buffer.from(word, 'latin1').map((code) => code | CASE_BIT);
      // Names share their starts and ends, such as `get_`, more often than their middles.
      const first = Math.ceil((padded.length - WINDOW_LENGTH) / 2);
      for (let at = first; at < first + STRIDE; at++)
        this.anchor(padded.slice(at, at + SAMPLE_LENGTH), { word, folded, offset: at - 1 });
    }
  }

  /**
   * Reports in order each place where a word stands whole, or where one of six characters or more is part of another.
   * It may report other places too. A character past U+00FF counts as its lower byte.
   */
  find(text: string, report: (word: string, start: number) => void): void {
    const length = text.length + 2 * BOUNDARY.length;
    const bytes = length + SLACK <= shared.length ? shared : Buffer.allocUnsafeSlow(length + SLACK);
    bytes[0] = bytes[length - 1] = BOUNDARY.charCodeAt(0);
    bytes.write(text, 1, 'latin1');
    const view = new DataView(bytes.buffer);
    const stretch = sharedHits.length * STRIDE;
    for (let from = 0; from < length; from += stretch) {
      const count = collectHits(view, from, Math.min(length, from + stretch), this.buckets, sharedHits);
      for (let hit = 0; hit < count; hit++) {
        const at = sharedHits[hit]!;
        const anchors = this.anchors[this.buckets[bucketOf(view.getInt32(at, true))]!]!;
        for (let each = 0; each < anchors.length; each++) {
          const { word, folded, offset } = anchors[each]!;
          const start = at - offset;
          if (start > 0 && start + word.length < length && standsAt(bytes, start, folded)) report(word, start - 1);
        }
      }
    }
  }

  private anchor(sample: string, anchor: Anchor): void {
    const spellings = sample.includes(BOUNDARY) ? BOUNDARIES.map((one) => sample.split(BOUNDARY).join(one)) : [sample];
    for (const bucket of new Set(spellings.map((one) => bucketOf(Buffer.from(one, 'latin1').readInt32LE())))) {
      this.buckets[bucket] ||= this.anchors.push([]) - 1;
      this.anchors[this.buckets[bucket]]!.push(anchor);
    }
  }
}

/** Fills `hits` with the places whose samples have anchors, and counts them. Unrolled, as all code passes through. */
function collectHits(view: DataView, from: number, to: number, buckets: Uint16Array, hits: Int32Array): number {
  let count = 0;
  for (let at = from; at < to; at += ROUND) {
    const first = view.getInt32(at, true);
    const second = view.getInt32(at + 3, true);
    const third = view.getInt32(at + 6, true);
    const fourth = view.getInt32(at + 9, true);
    if (buckets[bucketOf(first)] !== 0) hits[count++] = at;
    if (buckets[bucketOf(second)] !== 0) hits[count++] = at + 3;
    if (buckets[bucketOf(third)] !== 0) hits[count++] = at + 6;
    if (buckets[bucketOf(fourth)] !== 0) hits[count++] = at + 9;
  }
  return count;
}

function standsAt(bytes: Uint8Array, start: number, folded: Uint8Array): boolean {
  for (let at = 0; at < folded.length; at++) if ((bytes[start + at]! | CASE_BIT) !== folded[at]) return false;
  return true;
}
