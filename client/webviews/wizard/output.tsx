import type { JSX } from 'preact';
import type { WizardView } from '../../../server/src/protocol';

/** The items are links, as on the site: a click goes to that page. The keyboard does the same in the menu. */
export function Output({
  view: { output, current },
  pick,
}: {
  view: WizardView;
  pick(item: number): void;
}): JSX.Element {
  return (
    <section class="output" aria-labelledby="output-heading">
      <div class="heading">
        <h2 id="output-heading">Output</h2>
      </div>
      <div class="scroll" tabIndex={0}>
        {output.title && <h3>{output.title}</h3>}
        {output.empty && (
          <p class="empty" role="status">
            <strong>No output.</strong> {output.empty}
          </p>
        )}
        <ul>
          {output.items.map(({ id, label, depth, classes }) => (
            <li key={id} aria-level={depth + 1} style={{ '--level': depth + 1 }}>
              <button
                class="link"
                tabIndex={-1}
                title={classes.join(' ')}
                aria-current={id === current && 'page'}
                onClick={() => pick(id)}
              >
                {label}
              </button>
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
