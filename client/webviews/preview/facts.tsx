import type { JSX } from 'preact';
import type { Location } from 'vscode-languageserver-types';
import type { Preview, RunProblem } from '../../../server/src/protocol';

interface Props {
  preview: Preview;
  reveal(location: Location): void;
  visit(url: string): void;
}

function SourceLink({ location, label, reveal }: { location?: Location; label?: string } & Pick<Props, 'reveal'>) {
  if (!location) return <>{label}</>;
  const file = decodeURIComponent(location.uri.slice(location.uri.lastIndexOf('/') + 1));
  return (
    <button class="link" onClick={() => reveal(location)}>
      {label ?? `${file}:${location.range.start.line + 1}`}
    </button>
  );
}

export function Problems({ preview: { problems }, reveal }: Props): JSX.Element {
  const list = (shown: RunProblem[]) => (
    <ul class="problems">
      {shown.map(({ severity, message, location }) => (
        <li>
          <span class={severity} role="img" aria-label={severity}>
            {severity === 'error' ? '✖' : '⚠'}
          </span>{' '}
          {message} <SourceLink location={location} reveal={reveal} />
        </li>
      ))}
    </ul>
  );
  const folded = (summary: string, shown: RunProblem[], open = false) =>
    shown.length > 0 && (
      <details open={open}>
        <summary>
          {summary} ({shown.length})
        </summary>
        {list(shown)}
      </details>
    );
  const current = problems.filter(({ deprecated }) => !deprecated);
  const siteWide = current.filter((problem) => problem.siteWide);
  return (
    <>
      {list(current.filter((problem) => !problem.siteWide))}
      {folded('While loading the site', siteWide, siteWide.length === 1)}
      {folded(
        'Deprecation notices',
        problems.filter(({ deprecated }) => deprecated),
      )}
    </>
  );
}

export function Response({ preview: { page }, reveal, visit }: Props): JSX.Element | null {
  if (!page) return null;
  const { status, redirect, rule, template, endedIn } = page;
  const facts = {
    Status: <span class={status >= 400 ? 'error' : undefined}>{status}</span>,
    Redirect: redirect && (
      <button class="link" onClick={() => visit(redirect)}>
        {redirect}
      </button>
    ),
    Rule: rule && <code>{rule}</code>,
    Template: template && <SourceLink location={template.location} label={template.path} reveal={reveal} />,
    'Ended in': endedIn && <code>{endedIn}</code>,
  };
  return (
    <dl>{Object.entries(facts).map(([name, value]) => value && [<dt class="muted">{name}</dt>, <dd>{value}</dd>])}</dl>
  );
}

export function Stylesheets({ preview: { stylesheets }, reveal }: Props): JSX.Element | null {
  if (stylesheets.length === 0) return null;
  return (
    <details>
      <summary>Stylesheets ({stylesheets.length})</summary>
      <ul class="problems">
        {stylesheets.map(({ name, loaded, location }) => (
          <li>
            <SourceLink location={location} label={name} reveal={reveal} />
            {!loaded && <span class="muted"> is not in the workspace</span>}
          </li>
        ))}
      </ul>
    </details>
  );
}
