import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Preview } from '../../../server/src/protocol';
import type { Choices, PreviewState } from '../../src/preview/messages';

interface Props {
  state: PreviewState;
  preview: Preview;
  choose(choices: Choices): void;
}

/** Past this many, the fields would push the preview out of sight. */
const MOST_OPEN_ATTRIBUTES = 8;

export function Controls({
  state: { pages },
  preview,
  choose,
  visit,
}: Props & { visit(url?: string): void }): JSX.Element {
  const { url, ownPage, menus } = preview;
  const { pathname, search } = new URL(url);
  const isListed = pages.some((page) => page.url === url);
  const indent = (path: string) => '\u00a0\u00a0'.repeat(Math.max(0, path.split('/').length - 3));
  return (
    <div class="toolbar">
      <select aria-label="Current page" value={url} onChange={({ currentTarget }) => visit(currentTarget.value)}>
        {!isListed && <option value={url}>{pathname === '/' && !search ? 'Home' : 'Other URL'}</option>}
        {pages.map((page) => (
          <option value={page.url}>{indent(page.path) + page.title}</option>
        ))}
      </select>
      <input
        class="url"
        aria-label="Current URL"
        key={url}
        defaultValue={pathname + search}
        onChange={({ currentTarget }) => visit(currentTarget.value)}
      />
      {ownPage !== undefined && (
        <button class="link" title="Show it on its own page again" onClick={() => visit()}>
          Back to {ownPage}
        </button>
      )}
      {menus && menus.length > 0 && (
        <select
          aria-label="Menu"
          value={menus.find(({ chosen }) => chosen)?.id}
          onChange={({ currentTarget }) => choose({ menu: currentTarget.value })}
        >
          {menus.map(({ id, label }) => (
            <option value={id}>{label}</option>
          ))}
        </select>
      )}
      <span role="group" aria-label="Seen by" class="switch">
        {(['visitor', 'editor'] as const).map((user) => (
          <button aria-pressed={preview.user === user} onClick={() => choose({ user })}>
            {user === 'editor' ? 'Editor' : 'Visitor'}
          </button>
        ))}
      </span>
    </div>
  );
}

export function Attributes({ preview, choose, copy }: Omit<Props, 'state'> & { copy(): void }): JSX.Element | null {
  // Kept here, since an answer to an earlier keystroke must not overwrite a later one.
  const [typed, setTyped] = useState<NonNullable<Choices['attributes']>>({});
  const { attributes = [], content } = preview;
  const change = (next: typeof typed) => {
    setTyped(next);
    choose({ attributes: next });
  };
  const cleared = Object.keys(typed).filter((name) => !attributes.some((attribute) => attribute.name === name));
  const fields: typeof attributes = [...attributes, ...cleared.map((name) => ({ name }))];
  if (fields.length === 0) return null;
  return (
    <details open={fields.length <= MOST_OPEN_ATTRIBUTES}>
      <summary>Attributes</summary>
      <div class="attributes">
        {fields.map(({ name, value, default: fallback }) => (
          <label key={name}>
            <code>{name}</code>
            <input
              placeholder={fallback}
              value={(Object.hasOwn(typed, name) ? typed[name] : value) ?? ''}
              onInput={({ currentTarget }) => change({ ...typed, [name]: currentTarget.value || null })}
            />
          </label>
        ))}
      </div>
      {Object.keys(typed).length > 0 && (
        <div class="toolbar">
          <code class="content">{content}</code>
          <button onClick={copy}>Copy</button>
          <button onClick={() => change({})}>Reset</button>
        </div>
      )}
    </details>
  );
}
