import { MESSAGES, type PatternError } from './errors';

/** WordPress wraps a rule in `#…#` without escaping it, so PHP can turn it down before PCRE sees it. */
export function delimiterError(regex: string): PatternError | undefined {
  for (let at = 0; at < regex.length; at++) {
    if (regex[at] === '#') {
      // The closing `#` becomes one of the modifiers, so there is always one that PHP does not know.
      const modifier = /[^imnsxADSXUuJ \r\n]/.exec(regex.slice(at + 1))?.[0] ?? '#';
      return { code: 'delimiter', message: `${MESSAGES.delimiter} '${modifier}'`, start: at, end: at + 1 };
    }
    if (regex[at] === '\\' && ++at === regex.length) {
      return { code: 'no-delimiter', message: MESSAGES['no-delimiter'], start: at - 1, end: at };
    }
  }
  return undefined;
}
