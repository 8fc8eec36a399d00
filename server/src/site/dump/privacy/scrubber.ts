import { detached } from '../../../base/detached';
import { looksSerialized, rewriteSerialized } from '../serialized';
import { mayHoldAddress, replaceAddresses } from './addresses';
import { isSecret, type Secrecy, secrecyAlong, secrecyOf } from './names';

/** Password hashes, private keys, and the tokens that say what they are. */
const SECRET_SHAPE = new RegExp(
  [
    /\$(?:P|H|S|wp\$2y|2[abxy]|argon2\w*|generic)\$(?:[\w./$+=,-]|\\\/){20,200}/,
    /-----BEGIN [A-Z ]*PRIVATE KEY-----[^-]*(?:-----END [A-Z ]*-----)?/,
    /\beyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]*/,
    /\b(?:[sr]k_(?:live|test)_|whsec_|gh[pousr]_|github_pat_|xox[abprs]-|ya29\.|AIza|AKIA)[\w-]{16,}/,
    /(?<=\bBearer )[\w.~+/=-]{16,}/,
    /(?<=:\/\/[\w.%-]{1,64}:)[^\s@/"']{1,128}(?=@)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** In every text that has a secret of a known shape, or a name that is not plain. It is much quicker to look for. */
const HINT =
  /pass|pw|secret|token|salt|nonce|key|credential|bearer|auth|signature|otp|dsn|licen|code"|ip\\?"|ip_?add|agent|[lp]ing_|\$\w+\$|eyJ|k_live|k_test|whsec|gh[pousr]_|_pat_|xox|ya29|AIza|AKIA|@/i;
/** A name and its value in JSON, an attribute, or a serialized value that PHP could not read. */
const QUOTED_PAIR =
  /([\w-]{2,64})(\\?"\s?:\s?\[?\\?"|";s:\d+:"|=\\?["'](?=[^\s>]))((?:[^"'\\]|\\[^"]){1,4096})(?=\\?["'])/g;
const QUERY_PAIR = /(?<=[?&;])([\w-]{2,64})(=)([\w.~%+-]{8,})/g;
const MAX_NESTING = 4;
/** Past this many, a value that is seen again gets a new stand-in. */
const REMEMBERED_VALUES = 200_000;

/**
 * Puts stand-ins in place of e-mail addresses, password hashes and tokens. Equal values get equal stand-ins, and others
 * do not, so that joins and unique keys hold. A stand-in is a count, and so tells nothing of what it replaces.
 */
export class Scrubber {
  private readonly numbers = new Map<string, number>();
  private count = 0;
  /** Digests of the addresses of users and commenters. */
  private readonly members = new Set<number>();

  /** Notes that an address is a user's or a commenter's, and gives its stand-in. */
  member(address: string): string {
    if (address === '') return '';
    const usual = address.trim().toLowerCase();
    this.members.add(digestOf(usual));
    return this.addressFor(usual);
  }

  /** `isPublic` text, which any visitor can read, keeps the addresses that are no member's. So that has to come last. */
  scrub(text: string, secrecy: Secrecy, isPublic = false, depth = 0): string {
    if (secrecy === 'plain' && (text.length < 6 || !(HINT.test(text) || mayHoldAddress(text)))) return text;
    if (looksSerialized(text) && depth < MAX_NESTING) {
      const rewritten = rewriteSerialized(text, (string, path) => {
        // A key has no path, and neither has a string that is the whole value.
        const isKey = path.length === 0 && !text.startsWith('s:');
        return this.scrub(string, isKey ? 'plain' : secrecyAlong(secrecy, path), isPublic, depth + 1);
      });
      if (rewritten !== undefined) return rewritten;
    }
    const isJson = /^[[{]/.test(text) && /[\]}]$/.test(text);
    if (isSecret(text, isJson && secrecy === 'suspect' ? 'plain' : secrecy))
      return isJson ? '[]' : this.secretFor(text);
    return this.withoutAddresses(this.withoutSecrets(text), isPublic);
  }

  private withoutSecrets(text: string): string {
    const hide = (pair: string, name: string, between: string, value: string): string =>
      isSecret(value, secrecyOf(name)) ? name + between + this.secretFor(value) : pair;
    return text
      .replace(SECRET_SHAPE, (secret) => this.secretFor(secret))
      .replace(QUOTED_PAIR, hide)
      .replace(QUERY_PAIR, hide);
  }

  private withoutAddresses(text: string, isPublic: boolean): string {
    if (!mayHoldAddress(text)) return text;
    return replaceAddresses(text, (address) =>
      isPublic && !this.members.has(digestOf(address)) ? undefined : this.addressFor(address),
    );
  }

  private addressFor(address: string): string {
    return `person${this.numberOf(address)}@example.invalid`;
  }

  private secretFor(secret: string): string {
    return /^hidden\d+$/.test(secret) ? secret : `hidden${this.numberOf(secret)}`;
  }

  private numberOf(value: string): number {
    const known = this.numbers.get(value);
    if (known !== undefined) return known;
    this.count++;
    if (this.numbers.size < REMEMBERED_VALUES && value.length < 256) this.numbers.set(detached(value), this.count);
    return this.count;
  }
}

/** FNV-1a, cut to a small integer. A clash only hides an address that could have been shown. */
function digestOf(text: string): number {
  let digest = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) digest = Math.imul(digest ^ text.charCodeAt(at), 0x01000193);
  return digest >> 2;
}
