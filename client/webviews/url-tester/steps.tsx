import type { ComponentChildren, VNode } from 'preact';
import type { RouteAnswer, TracedHandler } from '../../../server/src/protocol';
import { Remarks, Source } from './parts';
import { Pieces } from './pieces';
import { Match, OtherRules } from './rules';
import { Vars } from './vars';

const PHASES: Readonly<Record<TracedHandler['phase'], string>> = {
  server: 'Web server',
  'before-rules': 'Before the rules',
  'instead-of-rules': 'In place of the rules',
  'after-rules': 'Handler',
};

/** The way that a request goes, from the web server to the template. */
export function Steps({ answer }: { answer: RouteAnswer }): VNode {
  const { match, noMatch, otherRules, vars, handlers, effects, templates, madeOf, outcome } = answer;
  const isLate = ({ phase }: TracedHandler) => phase === 'after-rules';
  return (
    <div class="steps">
      {handlers.filter((handler) => !isLate(handler)).map(Handler)}
      <Step title="Rule">
        {match ? <Match match={match} /> : <p class="muted">{noMatch}</p>}
        {otherRules.length > 0 && <OtherRules rules={otherRules} />}
      </Step>
      <Step title="Query vars">
        <Vars vars={vars} />
        <p class="facts">
          {outcome.conditionals.map((name) => (
            <code>{name}()</code>
          ))}
        </p>
      </Step>
      {effects.length > 0 && (
        <Step title="Callbacks">
          <Remarks remarks={effects} />
        </Step>
      )}
      {handlers.filter(isLate).map(Handler)}
      {templates.length > 0 && <Templates answer={answer} />}
      {madeOf && (
        <Step title={madeOf.certain ? 'Made of' : 'Probably made of'}>
          <Pieces pieces={[madeOf]} />
        </Step>
      )}
    </div>
  );
}

function Step({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="step" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function Handler({
  phase,
  by,
  pattern,
  location,
  parameters,
  callback,
  permission,
  template,
  notes,
}: TracedHandler): VNode {
  return (
    <Step title={PHASES[phase]}>
      <dl class="match">
        <dt>{phase === 'server' ? 'Line' : 'Path'}</dt>
        <dd>
          <code>{pattern}</code>
          <p class="facts">
            <span>{by}</span>
            {location && (
              <span>
                <Source location={location} />
              </span>
            )}
          </p>
        </dd>
        {Object.entries(parameters).map(([name, value]) => (
          <>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>
              <code>{value}</code>
            </dd>
          </>
        ))}
        {permission && (
          <>
            <dt>Permission</dt>
            <dd>
              <Source location={permission.location}>{permission.label}</Source>
            </dd>
          </>
        )}
        {callback && (
          <>
            <dt>Calls</dt>
            <dd>
              <Source location={callback.location}>{callback.label}</Source>
            </dd>
          </>
        )}
        {template && (
          <>
            <dt>Shows</dt>
            <dd>
              <Source location={template.location}>{template.path}</Source>
            </dd>
          </>
        )}
      </dl>
      {notes.length > 0 && <Remarks remarks={notes.map((message) => ({ message }))} />}
    </Step>
  );
}

function Templates({ answer: { templates, templateFilters, handlers, site } }: { answer: RouteAnswer }): VNode {
  const chosen = templates.find(({ file }) => file);
  const isFallback = handlers.length > 0;
  return (
    <Step title={isFallback ? 'Templates, if it is left to the theme' : 'Templates'}>
      <ol class="templates">
        {templates.map((candidate) => (
          <li class={candidate === chosen ? 'chosen' : site.theme && !candidate.file ? 'muted' : undefined}>
            <Source location={candidate.file?.location}>
              <code>{candidate.name}</code>
            </Source>
            {candidate === chosen && <span class="muted"> the first that is found</span>}
          </li>
        ))}
      </ol>
      {!site.theme && (
        <p class="muted">No theme is active in the workspace. WordPress takes the first that the site’s theme has.</p>
      )}
      {templateFilters.length > 0 && (
        <details>
          <summary>Callbacks that may choose another ({templateFilters.length})</summary>
          <ul class="remarks">
            {templateFilters.map(({ label, location }) => (
              <li>
                <Source location={location}>{label}</Source>
              </li>
            ))}
          </ul>
        </details>
      )}
    </Step>
  );
}
