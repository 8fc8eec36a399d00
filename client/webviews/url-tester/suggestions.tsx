import type { VNode } from 'preact';
import type { UrlSuggestion } from '../../../server/src/protocol';
import type { TryUrl } from './parts';

interface Props {
  suggestions: readonly UrlSuggestion[];
  open: boolean;
  tryUrl: TryUrl;
}

export function Suggestions({ suggestions, open, tryUrl }: Props): VNode | null {
  if (suggestions.length === 0) return null;
  return (
    <details open={open}>
      <summary>URLs to try</summary>
      <ul class="suggestions">
        {suggestions.map(({ url, method = 'GET', label }) => (
          <li>
            <button type="button" class="link" onClick={() => tryUrl(url, method)}>
              <code>{method === 'GET' ? url : `${method} ${url}`}</code>
            </button>{' '}
            <span class="muted">{label}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}
