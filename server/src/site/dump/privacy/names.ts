import { detached } from '../../../base/detached';

/**
 * What a name says of the value under it: an option's, a meta key, a column's or an array's key.
 * `secret` is hidden whatever it holds, and `suspect` when it looks like a token.
 */
export type Secrecy = 'secret' | 'suspect' | 'plain';

const KEY_KINDS = `api|app|access|account|activation|application|auth|client|confirm|confirmation|consumer|crypt|encryption|
  in|licen[cs]e|live|master|order|private|recovery|reset|secret|security|server|session|signing|site|test|transaction|user|webhook`;
const SECRET_WORD = `pass|passw(?:or)?d|passphrase|passcode|pwd?|secret|token|salt|nonce|credential|bearer|authorization|
  signature|totp|otp|dsn|licen[cs]e|(?:purchase|backup|recovery|auth|activation|access)_?code|(?:${KEY_KINDS})_?key`;
const QUALIFIER = 'key|hash|hashed|encrypted|value|live|test|sandbox|prod|production|old|new|v?\\d+';
const PERSONAL_WORD = `ip|ip_?address|user_agent|
  (?:billing|shipping)_(?:first_name|last_name|company|address|address_index|city|postcode|phone)`;

const pattern = (source: string): RegExp => new RegExp(source.replace(/\s/g, ''));

const SECRET = pattern(
  `(?:(?:^|_)(?:${SECRET_WORD}|${PERSONAL_WORD})|password|secret|token|apikey)s?(?:_?(?:${QUALIFIER}))*$`,
);
const SUSPECT = pattern(`${SECRET_WORD}|auth|(?:^|_)keys?(?:_|$)`);
/** `lost_password` names a page, and `require_token` a choice. */
const ABOUT_A_SECRET =
  /(?:lost|forgot|forgotten|reset|change|show|hide|enable|require|label|post_type)_?(?:pass|token)/;
/** What holds the secret itself, in an array that has a secret's name. */
const BARE = /^(?:\d+|value|key|code|data|access|refresh|live|test|sandbox|production)$/;
const SWITCH = /^(?:-?\d{0,3}|yes|no|on|off|true|false|null|none|enabled|disabled)$|^index\.php\?/i;
const REMEMBERED_NAMES = 20_000;

const known = new Map<string, Secrecy>();

export function secrecyOf(name: string): Secrecy {
  if (name.length > 191) return 'plain';
  let secrecy = known.get(name);
  if (!secrecy) {
    const words = name
      .replace(/([a-z])([A-Z])/g, '$1_$2')
      .replace(/[\W_]+/g, '_')
      .replace(/_$/, '')
      .toLowerCase();
    secrecy = SECRET.test(words) && !ABOUT_A_SECRET.test(words) ? 'secret' : SUSPECT.test(words) ? 'suspect' : 'plain';
    if (known.size >= REMEMBERED_NAMES) known.clear();
    known.set(detached(name), secrecy);
  }
  return secrecy;
}

/** Of a value in nested arrays, by the names on the way to it. */
export function secrecyAlong(outer: Secrecy, path: readonly string[]): Secrecy {
  return path.reduce<Secrecy>((above, key) => {
    const own = secrecyOf(key);
    if (own === 'secret' || above === 'plain') return own;
    return above === 'secret' && BARE.test(key) ? 'secret' : 'suspect';
  }, outer);
}

/** A switch or a small number is a setting about a secret, and code may depend on it. */
export function isSecret(value: string, secrecy: Secrecy): boolean {
  return secrecy === 'secret' ? !SWITCH.test(value) : secrecy === 'suspect' && looksLikeToken(value);
}

/** One word with a long run of letters and digits, or a UUID. */
function looksLikeToken(value: string): boolean {
  if (/\s|^https?:/.test(value)) return false;
  const runs = value.match(/[a-z\d+/]{16,}|[\da-f]{8}(?:-[\da-f]{4}){3}/gi) ?? [];
  return runs.some((run) => /\d/.test(run) && /[a-z]/i.test(run));
}
