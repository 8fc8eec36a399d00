import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WizardChange, WizardField, WizardForm } from '../../../server/src/protocol';

interface FieldProps {
  field: WizardField;
  id: string;
  set(value: string): void;
}

export function Form({
  form: { scope, groups },
  change,
}: {
  form: WizardForm;
  change(change: WizardChange): void;
}): JSX.Element {
  return (
    <div class="form">
      {groups.map(({ name, fields }) => (
        <fieldset key={name}>
          <legend>{name}</legend>
          {fields.map((field) => (
            <Field
              key={field.name}
              field={field}
              id={`option-${field.name}`}
              set={(value) => change({ kind: 'set', scope, name: field.name, value })}
            />
          ))}
        </fieldset>
      ))}
    </div>
  );
}

function Field(props: FieldProps): JSX.Element {
  const { field, id } = props;
  const Control = { switch: Switch, text: Text, selects: Selects }[field.control];
  return (
    <div class={`field ${field.control}${field.isSet ? ' set' : ''}`} title={`${field.name}: ${field.summary}`}>
      <label for={id}>{field.label}</label>
      <Control {...props} />
      {field.note && (
        <p id={`${id}-note`} class={field.note.severity === 'warning' ? 'warning' : 'muted'}>
          {field.note.text}
        </p>
      )}
    </div>
  );
}

function Switch({ field: { value }, id, set }: FieldProps): JSX.Element {
  return (
    <input
      id={id}
      type="checkbox"
      aria-describedby={`${id}-note`}
      checked={value !== '' && value !== '0'}
      onChange={({ currentTarget }) => set(currentTarget.checked ? '1' : '0')}
    />
  );
}

/**
 * Commits on Enter or on leaving, so that a word is one change. What is being typed outlasts a refresh.
 * `defaultValue` is what was last committed.
 */
function Text({ field: { value }, id, set }: FieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = input.current.defaultValue = value;
  }, [value]);
  return (
    <input
      id={id}
      ref={input}
      type="text"
      aria-describedby={`${id}-note`}
      onChange={({ currentTarget }) => set((currentTarget.defaultValue = currentTarget.value))}
    />
  );
}

function Selects({ field: { selects, label }, id, set }: FieldProps): JSX.Element {
  const onChange = ({ currentTarget }: Event) => {
    const chosen = [...(currentTarget as HTMLElement).querySelectorAll('select')].map(({ value }) => value);
    set(chosen.filter(Boolean).join(','));
  };
  return (
    <span class="parts" onChange={onChange}>
      {selects.map(({ chosen, choices }, index) => (
        <select
          key={index}
          id={index === 0 ? id : undefined}
          aria-label={index === 0 ? undefined : `${label}, part ${index + 1}`}
          aria-describedby={`${id}-note`}
          value={chosen}
        >
          {choices.map(({ value, label: text, level }) => (
            <option key={value} value={value}>
              {level === undefined ? text : `${'\u2003'.repeat(level - 1)}${text} (${value})`}
            </option>
          ))}
        </select>
      ))}
    </span>
  );
}
