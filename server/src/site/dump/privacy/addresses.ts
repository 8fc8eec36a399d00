const AT_DOMAIN = /(@|%40|\\u0040|&#0?64;)((?:[a-z\d\xc3-\xc5\x80-\xbf-]{1,63}\.){1,8}[a-z]{2,24})(?![a-z])/gi;
const LOCAL_PART = /(?:[\w.+-]|%2B|[\xc3-\xc5][\x80-\xbf])+$/i;
const MAX_LOCAL_PART = 64;
/** `logo@2x.png` is a file. */
const FILE_ENDING = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|css|js|json|woff|ttf|pdf|php|html)$/i;

export function mayHoldAddress(text: string): boolean {
  return text.includes('@') || /%40|\\u0040|&#0?64;/.test(text);
}

/** Replaces each e-mail address, also where a URL, JSON or HTML has encoded it. `replace` gives undefined to keep one. */
export function replaceAddresses(text: string, replace: (address: string) => string | undefined): string {
  let result = '';
  let copied = 0;
  for (const { 0: found, 1: sign, 2: domain, index } of text.matchAll(AT_DOMAIN)) {
    const before = text.slice(Math.max(copied, index - MAX_LOCAL_PART), index);
    const local = withoutEscape(LOCAL_PART.exec(before)?.[0] ?? '', before);
    if (!local || FILE_ENDING.test(domain!)) continue;
    const standIn = replace(`${local.replace(/%2B/gi, '+')}@${domain}`.toLowerCase());
    if (standIn === undefined) continue;
    result += text.slice(copied, index - local.length) + standIn.replace('@', sign!);
    copied = index + found.length;
  }
  return result + text.slice(copied);
}

/** The `n` of `\n` and the `20` of `%20` are not the start of an address. */
function withoutEscape(local: string, before: string): string {
  const opening = before[before.length - local.length - 1];
  if (opening === '\\') return local.replace(/^(?:u[\da-f]{4}|[nrt])/i, '');
  return opening === '%' ? local.replace(/^[\da-f]{2}/i, '') : local;
}
