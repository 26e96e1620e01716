// Small parts that several panels share.
import type { ComponentChildren, JSX, TargetedSubmitEvent } from "preact";
import { useEffect, useState } from "preact/hooks";

import { explainError } from "../state/server";
import { failure } from "../state/tasks";
import { hovered } from "../state/workspace";
import { spelt, toneOf } from "../words";

// Strokes on a grid of 16.
const ICONS = {
  undo: "M6 3 2.5 6.5 6 10M3 6.5h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3.5 3.5L10 10m3-3.5H6.5a3.5 3.5 0 0 0 0 7H9",
  link: "m6.5 9.5 3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1",
  copy: "M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1",
  done: "m3 8.5 3.2 3L13 4.5",
  close: "m4 4 8 8m0-8-8 8",
  theme: "M13.5 9.5a5.8 5.8 0 1 1-7-7 5 5 0 0 0 7 7z",
  help: "M5.5 5.8a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2 1-1.2 2M8 12.8v.1",
  back: "M3.5 3.5v9M12.5 3.5 6.5 8l6 4.5z",
};

type ButtonProps = JSX.IntrinsicElements["button"];

export function IconButton(props: { icon: keyof typeof ICONS; label: string } & ButtonProps) {
  const { icon, label, ...rest } = props;
  return (
    <button type="button" class="icon" title={label} aria-label={label} {...rest}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

export function CopyButton(props: { icon: "copy" | "link"; label: string; text: () => string }) {
  const [copied, setCopied] = useState(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(props.text());
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      failure.value = `The browser does not allow copying here. The text is: ${props.text()}`;
    }
  };
  return (
    <IconButton
      icon={copied ? "done" : props.icon}
      label={copied ? "Copied" : props.label}
      onClick={() => void copy()}
    />
  );
}

/** `outcome` is the name of an enum's value, such as "SPLIT". */
export function Chip({ outcome, count }: { outcome?: string; count?: number }) {
  return (
    <span class={`chip ${toneOf(outcome)}`}>
      {count === undefined ? spelt(outcome) : `${count} ${spelt(outcome).toLowerCase()}`}
    </span>
  );
}

/** A long name is broken between its carriers and clauses. */
export function Name({ name }: { name: string }) {
  return <code>{name.split(/(?<=[|,])|(?=\{)/).map((piece) => [piece, <wbr />])}</code>;
}

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

/** A form that gives its fields to `onSubmit`. */
export function Form(props: {
  onSubmit: (fields: Fields) => unknown;
  children: ComponentChildren;
}) {
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const data = new FormData(event.currentTarget, event.submitter);
    props.onSubmit((name) => (data.get(name) as string | null)?.trim() ?? "");
  };
  return <form onSubmit={submit}>{props.children}</form>;
}

export type Fields = (name: string) => string;

/** Handlers that set a value while an element has the pointer or the focus, and then none. */
export function whilePointedAt<T>(set: (value: T | undefined) => unknown, value: T) {
  const [on, off] = [() => set(value), () => set(undefined)];
  return { onPointerEnter: on, onFocus: on, onPointerLeave: off, onBlur: off };
}

/** Makes an element light up entities in the picture. */
export function pointsAt(entities: { id: number }[]) {
  return whilePointedAt(
    (ids = []) => (hovered.value = ids),
    entities.map(({ id }) => id),
  );
}

/** The answer to a question that is asked anew whenever `key` changes. Never that to an old one. */
export function useAnswer<T>(key: string, ask: () => Promise<T>): { value?: T; error?: string } {
  const [answer, setAnswer] = useState<{ key: string; value?: T; error?: string }>();
  useEffect(() => {
    let wanted = true;
    const settle = (result: { value?: T; error?: string }) => {
      if (wanted) setAnswer({ key, ...result });
    };
    ask().then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: explainError(error) }),
    );
    return () => (wanted = false);
  }, [key]);
  return answer?.key === key ? answer : {};
}

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
