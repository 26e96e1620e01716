import { fromJson, isMessage, type JsonValue } from "@bufbuild/protobuf";
import { createClient, type Client as Service } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-web";

import { DocumentSchema, type Document, type DocumentJson } from "./gen/toponym/v1/document_pb.js";
import {
  FamilyService,
  ModelService,
  NamingService,
  TagService,
} from "./gen/toponym/v1/services_pb.js";
import { Model, type Base, type Files } from "./model.js";

/**
 * A document: its message, its JSON, or the text of its file. The server reads text, so that may
 * have comments, and an error in it comes with its place.
 */
export type Recipe = Document | DocumentJson | string;

export interface ClientOptions {
  /** A bearer token, which is sent with every call. */
  token?: string;
  /**
   * Asked for a token when a call is UNAUTHENTICATED, which is then tried again. `refused` says
   * that one was sent. Giving none fails the call.
   */
  signIn?: (refused: boolean) => Promise<string | undefined>;
}

function fetchWithToken({ token, signIn }: ClientOptions): typeof fetch {
  // Calls that are refused together wait for one answer.
  let asking: Promise<string | undefined> | undefined;
  return async (url, init) => {
    for (;;) {
      const sent = token;
      const headers = new Headers(init?.headers);
      if (sent) headers.set("Authorization", `Bearer ${sent}`);
      const response = await fetch(url, { ...init, headers });
      if (response.status !== 401 || !signIn) return response;
      if (token !== sent) continue;
      asking ??= signIn(Boolean(sent)).finally(() => (asking = undefined));
      const given = await asking;
      if (!given) return response;
      token = given;
    }
  };
}

/** Puts a document's text into requests in JSON. It comes first, so errors cite its own lines. */
function fetchWithDocument(send: typeof fetch, text: string): typeof fetch {
  return async (url, init) => {
    const fields = await new Response(init?.body).text();
    return send(url, { ...init, body: `{"document":${text}\n,${fields.slice(1)}` });
  };
}

/** A Toponym server. A call that fails throws a `ConnectError`. */
export class Client {
  /** Every call of the API, as `services.proto` describes it. */
  readonly models: Service<typeof ModelService>;
  readonly naming: Service<typeof NamingService>;
  readonly families: Service<typeof FamilyService>;
  readonly tags: Service<typeof TagService>;
  readonly #baseUrl: string;
  readonly #fetch: typeof fetch;

  /** @param baseUrl The server's HTTP address, such as "http://127.0.0.1:8080". */
  constructor(baseUrl: string, options: ClientOptions = {}) {
    this.#baseUrl = baseUrl;
    this.#fetch = fetchWithToken(options);
    const transport = createConnectTransport({
      baseUrl,
      useBinaryFormat: true,
      fetch: this.#fetch,
    });
    this.models = createClient(ModelService, transport);
    this.naming = createClient(NamingService, transport);
    this.families = createClient(FamilyService, transport);
    this.tags = createClient(TagService, transport);
  }

  /** Opens a session. It keeps its models until it is deleted. */
  async createSession(): Promise<string> {
    return (await this.models.createSession({})).session?.id ?? "";
  }

  /** Builds a document, with the files that it imports. */
  async createModel(sessionId: string, document: Recipe, files: Files = {}): Promise<Model> {
    const [models, fields] = this.#sending(document);
    return new Model(this, await models.createModel({ ...fields, sessionId, files }));
  }

  /** Builds a whole new document as the revision after `baseRevision`, which must be the newest. */
  async regenerate(base: Base, document: Recipe, files: Files = {}): Promise<Model> {
    const [models, fields] = this.#sending(document);
    return new Model(this, await models.regenerate({ ...fields, ...base, files }));
  }

  /** A model that the server has, at its newest revision unless one is given. */
  async openModel(modelId: string, revision = 0): Promise<Model> {
    return new Model(this, await this.models.getRevision({ modelId, revision }));
  }

  /** The service through which this document is sent, and the fields that it needs for that. */
  #sending(document: Recipe): [Service<typeof ModelService>, { document?: Document }] {
    if (isMessage(document, DocumentSchema)) return [this.models, { document }];
    if (typeof document !== "string") {
      return [this.models, { document: fromJson(DocumentSchema, document as JsonValue) }];
    }
    const transport = createConnectTransport({
      baseUrl: this.#baseUrl,
      fetch: fetchWithDocument(this.#fetch, document),
      jsonOptions: { ignoreUnknownFields: true },
    });
    return [createClient(ModelService, transport), {}];
  }
}
