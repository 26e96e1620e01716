// The server that served this page.
import { signal } from "@preact/signals";
import { Client, Code, ConnectError } from "@toponym/client";

import { ask } from "./questions";

export const signedIn = signal(sessionStorage.getItem("token") !== null);

async function signIn(refused: boolean): Promise<string | undefined> {
  const token = await ask({
    title: "Sign in",
    text: refused ? "The server refused that token." : "This server asks for a token.",
    field: { label: "Token", type: "password" },
    choices: ["Sign in"],
  });
  if (!token) return undefined;
  // A header can hold nothing else, and so neither can a token.
  if (!/^[!-~]+$/.test(token)) return signIn(true);
  sessionStorage.setItem("token", token);
  signedIn.value = true;
  return token;
}

export function signOut(): void {
  sessionStorage.removeItem("token");
  location.assign(".");
}

export const server = new Client(new URL(".", location.href).href, {
  token: sessionStorage.getItem("token") ?? undefined,
  signIn,
});

/** The session that holds all of this browser's models. */
export async function ownSession(): Promise<string> {
  const kept = localStorage.getItem("session");
  try {
    if (kept) {
      await server.models.getSession({ sessionId: kept });
      return kept;
    }
  } catch (error) {
    const { code } = ConnectError.from(error);
    if (code !== Code.NotFound && code !== Code.PermissionDenied) throw error;
  }
  const created = await server.createSession();
  localStorage.setItem("session", created);
  return created;
}

export function explainError(error: unknown): string {
  const { code, rawMessage, cause } = ConnectError.from(error);
  const unreachable = error instanceof ConnectError && cause instanceof TypeError;
  if (unreachable) return "The server does not answer. Is it still running?";
  if (code === Code.Aborted) return "Someone else has changed this model, so yours was not stored.";
  return code === Code.Unauthenticated ? "This needs a token. Try again to sign in." : rawMessage;
}
