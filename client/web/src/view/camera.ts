// The one view that all pictures share, so that two revisions side by side turn together.
import { signal } from "@preact/signals";
import type { Mesh } from "@toponym/client/v1/mesh";

import { BEARINGS, FIRST_VIEW, fit } from "./view";

export const view = signal(FIRST_VIEW);

/** The canvases on the page, each with what it shows. */
export const subjects = new Map<HTMLCanvasElement, Mesh>();

export function fitAll(): void {
  const all = [...subjects.values()].flatMap(({ faces }) => faces);
  const [canvas] = subjects.keys();
  if (canvas) view.value = fit(view.value, all, canvas.getBoundingClientRect());
}

export function lookFrom(bearing: keyof typeof BEARINGS): void {
  view.value = { ...view.value, ...BEARINGS[bearing] };
  fitAll();
}
