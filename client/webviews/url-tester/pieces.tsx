import type { VNode } from 'preact';
import type { TemplatePiece } from '../../../server/src/protocol';
import { Source } from './parts';

/** A template, and under it what it brings in. */
export function Pieces({ pieces }: { pieces: readonly TemplatePiece[] }): VNode {
  return (
    <ul class="pieces">
      {pieces.map(({ kind, name, note, location, isMissing, overrides, pieces: below }) => (
        <li>
          {kind !== 'file' && `${kind.replace('-', ' ')} `}
          <Source location={location}>
            <code>{name}</code>
          </Source>{' '}
          <span class={isMissing ? 'absent' : 'muted'}>
            {note}
            {overrides && (
              <>
                , in place of <Source location={overrides.location}>{overrides.label}</Source>
              </>
            )}
          </span>
          {below.length > 0 && <Pieces pieces={below} />}
        </li>
      ))}
    </ul>
  );
}
