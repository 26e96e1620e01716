// Whatever changes the picture is a task. Tasks run one at a time and in order, so an old answer
// cannot overwrite a newer one, and each edit is made on the revision that the last one left.
import { signal } from "@preact/signals";

import { explainError } from "./server";

export interface Task {
  /** What it does, as in "Opening part.step". */
  label: string;
  /** A task that has not begun gives way to the next one with the same key. */
  key?: string;
  /** It gives way to any next one. */
  fleeting?: boolean;
  work: () => Promise<void>;
}

export const running = signal<Task>();
/** Why a task failed, until it is dismissed. */
export const failure = signal<string>();

const waiting: { task: Task; done: () => void }[] = [];

async function drain(): Promise<void> {
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    running.value = next.task;
    try {
      await next.task.work();
    } catch (error) {
      failure.value = `${next.task.label} failed: ${explainError(error)}`;
    }
    next.done();
  }
  running.value = undefined;
}

/** Settles when the task has ended, failed or given way. */
export function schedule(task: Task): Promise<void> {
  const givesWay = (old?: Task) => old?.fleeting ?? (!!task.key && old?.key === task.key);
  while (givesWay(waiting.at(-1)?.task)) waiting.pop()?.done();
  if (!task.fleeting) failure.value = undefined;
  return new Promise((done) => {
    waiting.push({ task, done });
    if (!running.value) void drain();
  });
}
