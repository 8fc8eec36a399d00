import type { VNode } from 'preact';
import type { TracedVar } from '../../../server/src/protocol';
import { captureClass, Source } from './parts';

export function Vars({ vars }: { vars: readonly TracedVar[] }): VNode {
  if (vars.length === 0) return <p class="muted">None.</p>;
  return (
    <table class="vars">
      <thead class="unseen">
        <tr>
          <th>Name</th>
          <th>Value</th>
          <th>Source and readers</th>
        </tr>
      </thead>
      <tbody>{vars.map(VarRow)}</tbody>
    </table>
  );
}

function VarRow({ name, value, origin, group, dropped, location, readers }: TracedVar): VNode {
  return (
    <tr class={dropped ? 'dropped' : undefined}>
      <th scope="row">
        <Source location={location}>
          <code>{name}</code>
        </Source>
      </th>
      <td>
        {value === '' ? (
          <i class="muted">empty</i>
        ) : (
          <code class={group ? captureClass(group) : undefined}>{value}</code>
        )}
      </td>
      <td>
        {dropped ? (
          <>
            <b class="warning">Dropped.</b> {dropped}
          </>
        ) : (
          <span class="muted">{origin}</span>
        )}
        {readers.map(({ label, location }) => (
          <div>
            <span class="muted">read in</span> <Source location={location}>{label}</Source>
          </div>
        ))}
      </td>
    </tr>
  );
}
