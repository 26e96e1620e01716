// What is open and what is selected, and how to look at something else.
import { batch, computed, signal } from "@preact/signals";
import { Status } from "@toponym/client";
import type { EntityMesh, Mesh } from "@toponym/client/v1/mesh";

import { Shape } from "../view/shape";
import type { Point } from "../view/view";
import { loadScene, resolveAt, type Place, type Scene } from "./scene";
import { schedule } from "./tasks";

export const TABS = ["Selection", "Tags", "Compare", "Audit"] as const;

export interface Selected {
  /** As it was issued. It stands for the entity in every later scene. */
  name: string;
  clicked?: { at: Point; on: Mesh };
  /** What it stood for when it last stood for anything. */
  lastSeen: EntityMesh[];
}

export const scene = signal<Scene>();
export const title = signal("");
export const selection = signal<Selected[]>([]);
export const tab = signal<(typeof TABS)[number]>("Selection");
/** The ids of the entities under the pointer, in the picture or in a list. */
export const hovered = signal<number[]>([]);
/** The feature whose references are being mended, and the entities that it is offered. */
export const mending = signal<string>();
export const offered = signal<number[]>([]);

const mesh = computed(() => scene.value?.mesh);
export const shape = computed(() => mesh.value && new Shape(mesh.value));
export const editable = computed(() => scene.value?.place.revision === scene.value?.newest);

export const selectedNames = () => selection.value.map(({ name }) => name);

/** What the selection stands for now, less the candidates of ambiguous names. */
export const selectedEntities = computed(() =>
  selectedNames().flatMap((name) => {
    const answer = scene.value?.answers.get(name);
    return !answer || answer.status === Status.AMBIGUOUS ? [] : answer.entities;
  }),
);

export function current(): Scene {
  if (!scene.value) throw new Error("no model is open");
  return scene.value;
}

export function show(next: Scene): void {
  batch(() => {
    if (next.mesh !== scene.value?.mesh) [hovered.value, offered.value] = [[], []];
    scene.value = next;
    selection.value = selection.value.map((selected) => {
      const ids = next.answers.get(selected.name)?.entities.map(({ id }) => id) ?? [];
      const lastSeen = shape.value?.meshesOf(ids) ?? [];
      return lastSeen.length > 0 ? { ...selected, lastSeen } : selected;
    });
  });
}

/** For use inside a task. */
export async function load(place: Place): Promise<void> {
  show(await loadScene(place, selectedNames()));
}

export function goTo(change: Partial<Place>): Promise<void> {
  mending.value = undefined;
  return schedule({ label: "Loading", work: () => load({ ...current().place, ...change }) });
}

export function select(next: Selected[]): void {
  selection.value = next;
  if (next.length === 0) return;
  void schedule({
    label: "Looking up the name",
    key: "select",
    async work() {
      const shown = current();
      // The load that ends a preview looks the selection up.
      if (shown.built !== shown.stored) return;
      const answers = await resolveAt(shown.place, selectedNames());
      show({ ...shown, answers: new Map([...shown.answers, ...answers]) });
    },
  });
}

export function selectNames(names: string[]): void {
  select(names.map((name) => ({ name, lastSeen: [] })));
}

/** Selects an entity of the scene. With `extend`, adds it to the selection or takes it out. */
export function selectEntity(entity: EntityMesh, extend: boolean, at?: Point): void {
  const standsForIt = ({ name }: Selected) =>
    name === entity.name ||
    scene.value?.answers.get(name)?.entities.some(({ id }) => id === entity.id);
  const others = extend ? selection.value.filter((one) => !standsForIt(one)) : [];
  const removed = extend && others.length < selection.value.length;
  const clicked = at && { at, on: current().mesh };
  select(removed ? others : [...others, { name: entity.name, clicked, lastSeen: [entity] }]);
}
