// Questions that a task puts to the user, one at a time, in a dialog.
import { signal } from "@preact/signals";

export interface Question {
  title: string;
  text: string;
  /** A list to read first. */
  details?: string[];
  /** Something to type, which is then the answer. */
  field?: { label: string; type: "text" | "password" };
  /** The first is the default. */
  choices: string[];
}

export const question = signal<Question & { answer: (given?: string) => void }>();

/** Gives the choice or the typed text, or nothing if the dialog is dismissed. */
export function ask(asked: Question): Promise<string | undefined> {
  question.value?.answer();
  return new Promise((resolve) => {
    const answer = (given?: string) => {
      question.value = undefined;
      resolve(given);
    };
    question.value = { ...asked, answer };
  });
}
