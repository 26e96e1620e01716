// The keys that work wherever the focus is, outside fields of text.
import { signal } from "@preact/signals";

import { fitAll, lookFrom, view } from "../view/camera";
import { orbit, zoom } from "../view/view";
import { retrace } from "./editing";
import { editable, select, selectEntity, selection, shape, tab } from "./workspace";

export const showsHelp = signal(false);

/** Selects the next or the previous entity, so that picking needs no pointer. */
function step(by: number): void {
  const all = shape.value?.entities ?? [];
  const from = all.findIndex((entity) => selection.value.at(-1)?.lastSeen.includes(entity));
  const next = all.at(from < 0 ? Math.min(by, 0) : (from + by) % all.length);
  if (next) selectEntity(next, false);
}

function find(): void {
  tab.value = "Selection";
  requestAnimationFrame(() => document.getElementById("find")?.focus());
}

const turn = (dx: number, dy: number) => () => (view.value = orbit(view.value, dx, dy));
const scale = (factor: number) => () => (view.value = zoom(view.value, factor, 0, 0));

const KEYS: Record<string, () => unknown> = {
  f: fitAll,
  "1": () => lookFrom("Iso"),
  "2": () => lookFrom("Top"),
  "3": () => lookFrom("Front"),
  "4": () => lookFrom("Right"),
  "+": scale(0.8),
  "=": scale(0.8),
  "-": scale(1.25),
  n: () => step(1),
  p: () => step(-1),
  "/": find,
  "?": () => (showsHelp.value = true),
  escape: () => select([]),
  "ctrl+z": () => editable.value && retrace("undo"),
  "ctrl+shift+z": () => editable.value && retrace("redo"),
  "ctrl+y": () => editable.value && retrace("redo"),
};

const CANVAS_KEYS: Record<string, () => unknown> = {
  arrowleft: turn(-30, 0),
  arrowright: turn(30, 0),
  arrowup: turn(0, -30),
  arrowdown: turn(0, 30),
};

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    const types = target.closest("input:not([type=range], [type=checkbox]), select");
    if (event.altKey || types || document.querySelector("dialog, :popover-open")) return;
    const held = event.ctrlKey || event.metaKey ? (event.shiftKey ? "ctrl+shift+" : "ctrl+") : "";
    const key = held + event.key.toLowerCase();
    const action = KEYS[key] ?? (target.matches("canvas") ? CANVAS_KEYS[key] : undefined);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
