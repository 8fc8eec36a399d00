import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { WizardChange, WizardView } from '../../../server/src/protocol';
import type { WizardMessage, WizardState } from '../../src/wizard/messages';
import { mount, type PageProps } from '../mount';
import { Form } from './form';
import { Header } from './header';
import { MenuTree } from './menu-tree';
import { Output } from './output';
import { emptyPages, Overview } from './overview';
import { Stages } from './stages';
import { type Tab, Tabs } from './tabs';
import { useUndoKeys } from './undo-keys';
import './wizard.css';

type Props = PageProps<WizardState, WizardMessage>;

function Page({ state, send }: Props): JSX.Element {
  useUndoKeys(send);
  if (state.view) return <Wizard state={state} view={state.view} send={send} />;
  return (
    <p class="blank" role="status">
      {state.error ?? 'Put the cursor in a [cmwizard] or [custom_menu_wizard] shortcode.'}
    </p>
  );
}

function Wizard({ state, view, send }: Props & { view: WizardView }): JSX.Element {
  // A stage is remembered by its name, so that it stays in view while options add and remove others.
  const [stage, setStage] = useState<string>();
  const [tabId, setTabId] = useState('main');
  const stepKeys = view.steps.map(({ name, inAlternative }) => `${name} ${inAlternative}`);
  const step = stage !== undefined && stepKeys.includes(stage) ? stepKeys.indexOf(stage) : undefined;
  const form = view.forms.find(({ scope }) => scope === tabId) ?? view.forms[0];
  const change = (wanted: WizardChange) => send({ kind: 'change', change: wanted });
  const pick = (item?: number | null) => send({ kind: 'current', item });
  const empty = emptyPages(state.overview ?? []).length;

  const tabs: Tab[] = [
    ...view.forms.map((one) => ({
      id: one.scope,
      label: one.scope === 'main' ? 'Options' : 'Alternative',
      content: <Form key={one.scope} form={one} change={change} />,
    })),
    {
      id: 'overview',
      label: 'Every page',
      badge: empty > 0 ? `${empty} empty` : undefined,
      content: <Overview rows={state.overview} current={view.current} pick={pick} />,
    },
    { id: 'html', label: 'HTML', content: <pre class="html">{view.output.html || 'Nothing is printed.'}</pre> },
  ];

  return (
    <main>
      <Header state={state} view={view} send={send} />
      <Stages
        steps={view.steps}
        selected={step}
        select={(index) => setStage(index === undefined ? undefined : stepKeys[index])}
      />
      <MenuTree
        view={view}
        step={step}
        ticks={form?.ticks ?? {}}
        pick={pick}
        tick={(list, item) => change({ kind: 'tick', scope: form?.scope ?? 'main', list, item })}
      />
      <Output view={view} pick={pick} />
      <Tabs tabs={tabs} selected={tabId} select={setTabId} />
    </main>
  );
}

mount(Page);
