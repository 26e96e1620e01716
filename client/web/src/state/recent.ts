// The models that this browser has opened. The server keeps no titles, so they are kept here.
import { signal } from "@preact/signals";
import { Code, ConnectError } from "@toponym/client";

import { ask } from "./questions";
import { server } from "./server";
import { schedule } from "./tasks";

export interface Recent {
  modelId: string;
  title: string;
}

const stored = () => JSON.parse(localStorage.getItem("recent") ?? "[]") as Recent[];

/** The latest first. */
export const recent = signal(stored());

function put(first: Recent[], withoutId: string): void {
  // Another tab may have changed the list.
  recent.value = [...first, ...stored().filter(({ modelId }) => modelId !== withoutId)];
  localStorage.setItem("recent", JSON.stringify(recent.value));
}

export function remember(model: Recent): void {
  put([model], model.modelId);
}

export function deleteModel({ modelId, title }: Recent): Promise<void> {
  const work = async () => {
    const text = "All its revisions and tags are deleted from the server, and its links will fail.";
    if (!(await ask({ title: `Delete ${title}?`, text, choices: ["Delete"] }))) return;
    try {
      await server.models.deleteModel({ modelId });
    } catch (error) {
      if (ConnectError.from(error).code !== Code.NotFound) throw error;
    }
    put([], modelId);
  };
  return schedule({ label: `Deleting ${title}`, work });
}
