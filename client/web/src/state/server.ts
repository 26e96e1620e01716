// The server that served this page.
import { Client, Code, ConnectError } from "@toponym/client";

import { ask } from "./questions";

async function signIn(refused: boolean): Promise<string | undefined> {
  const token = await ask({
    title: "Sign in",
    text: refused ? "The server refused that token." : "This server asks for a token.",
    secret: "Token",
    choices: ["Sign in"],
  });
  if (token) sessionStorage.setItem("token", token);
  return token;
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
