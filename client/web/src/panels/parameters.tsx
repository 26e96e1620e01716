// A slider for each parameter that is a number, and a field for each.
import type { Document } from "@toponym/client/v1/document";
import { useMemo, useRef, useState } from "preact/hooks";

import { previewParameter, setParameter } from "../state/editing";
import { partsOf } from "../state/features";
import type { Scene } from "../state/scene";
import { editable } from "../state/workspace";
import { Section } from "./widgets";

export function parametersOf(document?: Document): [string, number | string][] {
  return Object.entries(document?.parameters ?? {})
    .map(([name, { kind }]): [string, number | string] => [name, kind.value as number | string])
    .sort(([a], [b]) => a.localeCompare(b));
}

/** What the counts of instances and of sides are set to, which may be parameters. */
export function counts(document?: Document): Set<unknown> {
  const scalars = partsOf(document?.features).flatMap((part) => {
    const { count, sides } = part as Record<string, { kind?: { value: unknown } } | undefined>;
    return [count?.kind?.value, sides?.kind?.value];
  });
  return new Set(scalars);
}

/** Documents give no ranges, so a slider runs from zero to twice the value that it first had. */
function rangeAround(value: number, whole: boolean) {
  const span = 2 * Math.abs(value) || 20;
  const step = whole ? 1 : 10 ** Math.floor(Math.log10(span / 40));
  const end = Number((Math.ceil(span / step) * step).toPrecision(12));
  if (value === 0) return { min: -end / 2, max: end / 2, step };
  return value > 0 ? { min: whole ? 1 : 0, max: end, step } : { min: -end, max: 0, step };
}

function Parameter(props: { name: string; stored: number | string; whole: boolean }) {
  const { name, stored } = props;
  // What the user has chosen, until the server has stored or refused it.
  const [draft, setDraft] = useState<number | string>();
  const [typed, setTyped] = useState<string>();
  const value = draft ?? stored;
  const range = useRef<ReturnType<typeof rangeAround>>();
  if (
    typeof value === "number" &&
    !(range.current && value >= range.current.min && value <= range.current.max)
  ) {
    range.current = rangeAround(value, props.whole);
  }
  const slide = (next: number) => {
    setDraft(next === stored ? undefined : next);
    void previewParameter(name, next);
  };
  const commit = async (text: string) => {
    const next = text.trim() && isFinite(Number(text)) ? Number(text) : text;
    setTyped(undefined);
    setDraft(next);
    await setParameter(name, next);
    setDraft((latest) => (latest === next ? undefined : latest));
  };
  return (
    <div class={typeof value === "number" ? "parameter" : "parameter formula"}>
      <span title={name}>{name}</span>
      {typeof value === "number" && (
        <input
          type="range"
          aria-label={name}
          {...range.current}
          value={value}
          onInput={(event) => slide(event.currentTarget.valueAsNumber)}
          onChange={(event) => void commit(event.currentTarget.value)}
        />
      )}
      <input
        aria-label={`Value of ${name}`}
        value={typed ?? value}
        onInput={(event) => setTyped(event.currentTarget.value)}
        spellcheck={false}
        onChange={(event) => void commit(event.currentTarget.value)}
      />
    </div>
  );
}

export function Parameters({ scene }: { scene: Scene }) {
  const { document } = scene.stored;
  const parameters = parametersOf(document);
  const counters = useMemo(() => counts(document), [document]);
  if (parameters.length === 0) return null;
  return (
    <Section title="Parameters">
      <fieldset class="parameters" disabled={!editable.value}>
        {parameters.map(([name, stored]) => (
          <Parameter key={name} {...{ name, stored }} whole={counters.has(name)} />
        ))}
      </fieldset>
    </Section>
  );
}
