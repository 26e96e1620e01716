// What interrupts: questions, help, progress and errors.
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import { question } from "../state/questions";
import { showsHelp } from "../state/shortcuts";
import { failure, running, type Task } from "../state/tasks";
import { capitalized } from "../words";
import { Field, Form, IconButton } from "./widgets";

const HELP = [
  ["Drag, or arrows", "Orbit"],
  ["Right, middle or Shift drag", "Pan"],
  ["Wheel, + and -", "Zoom"],
  ["F", "Fit"],
  ["1, 2, 3, 4", "Iso, top, front, right"],
  ["Click, Shift click", "Select, add to the selection"],
  ["N, P", "Select the next or the previous entity"],
  ["Esc", "Select nothing"],
  ["/", "Find a name"],
  ["Ctrl Z, Ctrl Shift Z", "Undo, redo"],
];

function Dialog(props: { title: string; onClose: () => void; children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.title} onClose={props.onClose}>
      <h2>{props.title}</h2>
      {props.children}
      <IconButton icon="close" label="Close" onClick={props.onClose} />
    </dialog>
  );
}

export function Dialogs() {
  const asked = question.value;
  if (asked) {
    return (
      <Dialog key={asked} title={asked.title} onClose={() => asked.answer()}>
        <Form onSubmit={(fields) => asked.answer(fields(asked.field ? "typed" : "choice"))}>
          <p>{capitalized(asked.text)}</p>
          {asked.details && (
            <ul class="cause">
              {asked.details.map((detail) => (
                <li>{detail}</li>
              ))}
            </ul>
          )}
          {asked.field && (
            <Field label={asked.field.label}>
              <input name="typed" type={asked.field.type} pattern=".*\S.*" required />
            </Field>
          )}
          <div class="row">
            {asked.choices.map((choice, i) => (
              <button name="choice" value={choice} class={i === 0 ? "primary" : ""}>
                {choice}
              </button>
            ))}
          </div>
        </Form>
      </Dialog>
    );
  }
  if (!showsHelp.value) return null;
  return (
    <Dialog title="Mouse and keys" onClose={() => (showsHelp.value = false)}>
      <dl>{HELP.map(([keys, effect]) => [<dt>{keys}</dt>, <dd>{effect}</dd>])}</dl>
    </Dialog>
  );
}

/** Nothing for the first half second, since most work is over by then. */
function Progress({ task }: { task: Task }) {
  const [halves, setHalves] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setHalves((count) => count + 1), 500);
    return () => clearInterval(timer);
  }, []);
  if (halves === 0 || question.value) return null;
  return (
    <div class="notice" role="status">
      <span class="spinner" style={{ rotate: `${halves * 90}deg` }} />
      {task.label}…{halves >= 4 && <span class="muted">{Math.floor(halves / 2)} s</span>}
    </div>
  );
}

export function Notices() {
  return (
    <div class="notices">
      {running.value && <Progress key={running.value} task={running.value} />}
      {failure.value && (
        <div class="notice failure" role="alert">
          <span>{failure}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => (failure.value = undefined)} />
        </div>
      )}
    </div>
  );
}
