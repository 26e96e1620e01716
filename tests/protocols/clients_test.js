// Each protocol, spoken by the clients that people have: Connect-ES and grpc-js.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";

import { create, fromBinary, fromJson, toBinary } from "@bufbuild/protobuf";
import { anyUnpack } from "@bufbuild/protobuf/wkt";
import { Code, createClient } from "@connectrpc/connect";
import * as node from "@connectrpc/connect-node";
import * as web from "@connectrpc/connect-web";
import grpc from "@grpc/grpc-js";

import { api, details, roundSlot, startServer } from "./rig.js";

const Models = api.getService("toponym.v1.ModelService");
const Families = api.getService("toponym.v1.FamilyService");
const Tags = api.getService("toponym.v1.TagService");
const ErrorInfo = details.getMessage("google.rpc.ErrorInfo");
const BadRequest = details.getMessage("google.rpc.BadRequest");
const document = fromJson(api.getMessage("toponym.v1.Document"), roundSlot);
const ranges = [{ parameter: "x", from: 29, to: 31, samples: 2 }];

const failureOf = (promise) => promise.then(assert.fail, (error) => error);

async function collect(stream) {
  const messages = [];
  for await (const message of stream) messages.push(message);
  return messages;
}

async function awaitNoCalls({ http, authorization }) {
  const metrics = async () =>
    (await fetch(`http://${http}/metrics`, { headers: { authorization } })).text();
  while (!(await metrics()).includes("\ntoponym_calls_running 0\n")) await setTimeout(20);
}

// `timeout` is the protocol's header, sent by hand so that only the server keeps the time.
async function tellStory(server, transport, { timeout, gzipHeader }) {
  const [models, families, tags] = [Models, Families, Tags].map((s) => createClient(s, transport));
  const headers = { authorization: server.authorization, "x-request-id": "story" };
  const { session } = await models.createSession({}, { headers });
  const { revision } = await models.createModel({ sessionId: session.id, document }, { headers });
  const { modelId } = revision;

  let received;
  const onHeader = (header) => (received = header);
  const { entities } = await models.listEntities({ modelId }, { headers, onHeader });
  assert.equal(entities.length, 1 + revision.faceCount + revision.edgeCount + revision.vertexCount);
  assert.equal(received.get("x-request-id"), "story");
  if (gzipHeader) assert.equal(received.get(gzipHeader), "gzip");

  const events = await collect(families.audit({ modelId, ranges }, { headers, timeoutMs: 1e6 }));
  assert.deepEqual([events[0], events.at(-1)].map((e) => e.event.case), ["progress", "report"]);

  const wrong = await failureOf(models.regenerate({ modelId, baseRevision: -1 }, { headers }));
  assert.equal(wrong.code, Code.InvalidArgument);
  assert.equal(wrong.findDetails(ErrorInfo)[0].domain, "toponym");
  assert.equal(wrong.findDetails(BadRequest)[0].fieldViolations[0].field, "baseRevision");

  const absent = await failureOf(collect(tags.watch({ modelId: "穴 100%" }, { headers })));
  assert.equal(absent.rawMessage, 'modelId: there is no model "穴 100%"');
  assert.equal(absent.findDetails(ErrorInfo)[0].reason, "NOT_FOUND");
  for (const call of [models.createSession({}), collect(tags.watch({ modelId }))]
    .map(failureOf)) {
    assert.equal((await call).code, Code.Unauthenticated);
  }

  if (timeout) {
    const late = tags.watch({ modelId }, { headers: { ...headers, ...timeout } });
    assert.equal((await failureOf(collect(late))).code, Code.DeadlineExceeded);
  }
  const aborter = new AbortController();
  const watch = async () => {
    for await (const news of tags.watch({ modelId }, { headers, signal: aborter.signal })) {
      assert.equal(news.position, 1);
      aborter.abort();
    }
  };
  assert.equal((await failureOf(watch())).code, Code.Canceled);
  await awaitNoCalls(server);
}

async function useGrpcJs(server) {
  const client = new grpc.Client(server.grpc, grpc.credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
    "grpc.default_compression_algorithm": grpc.compressionAlgorithms.gzip,
  });
  const metadata = new grpc.Metadata();
  metadata.set("authorization", server.authorization);
  const call = (method, request) => [
    `/${method.parent.typeName}/${method.name}`,
    (message) => Buffer.from(toBinary(method.input, create(method.input, message))),
    (bytes) => fromBinary(method.output, bytes),
    request,
    metadata,
  ];
  const unary = (...args) => promisify(client.makeUnaryRequest).apply(client, call(...args));
  const stream = (method, request, options = {}) =>
    collect(client.makeServerStreamRequest(...call(method, request), options));

  const { session } = await unary(Models.method.createSession, {});
  const { revision } = await unary(Models.method.createModel, { sessionId: session.id, document });
  const { modelId } = revision;
  const events = await stream(Families.method.audit, { modelId, ranges });
  assert.equal(events.at(-1).event.value.variants, 2);

  const wrong = await failureOf(unary(Models.method.regenerate, { modelId, baseRevision: -1 }));
  const [bytes] = wrong.metadata.get("grpc-status-details-bin");
  const status = fromBinary(details.getMessage("google.rpc.Status"), bytes);
  assert.deepEqual([status.code, status.message], [grpc.status.INVALID_ARGUMENT, wrong.details]);
  assert.equal(anyUnpack(status.details[0], ErrorInfo).reason, "INVALID_ARGUMENT");
  assert.equal(anyUnpack(status.details[1], BadRequest).fieldViolations[0].field, "baseRevision");

  const late = stream(Tags.method.watch, { modelId }, { deadline: Date.now() + 300 });
  assert.equal((await failureOf(late)).code, grpc.status.DEADLINE_EXCEEDED);
  await awaitNoCalls(server);

  metadata.set("origin", "http://other.example");
  const foreign = await failureOf(unary(Models.method.createSession, {}));
  assert.equal(foreign.code, grpc.status.PERMISSION_DENIED);
  client.close();
}

test("stock clients", async (t) => {
  const server = await startServer();
  const baseUrl = `http://${server.http}`;
  const gzip = { httpVersion: "1.1", sendCompression: node.compressionGzip, compressMinBytes: 1 };
  const connect = { timeout: { "connect-timeout-ms": "300" } };
  const grpcWeb = { timeout: { "grpc-timeout": "300m" } };
  const stories = {
    "Connect in a browser, JSON": [web.createConnectTransport({ baseUrl }), connect],
    "Connect in Node, binary, gzip": [
      node.createConnectTransport({ baseUrl, ...gzip }),
      { ...connect, gzipHeader: "content-encoding" },
    ],
    "gRPC-Web in a browser, binary": [web.createGrpcWebTransport({ baseUrl }), grpcWeb],
    "gRPC-Web in Node, JSON, gzip": [
      node.createGrpcWebTransport({ baseUrl, useBinaryFormat: false, ...gzip }),
      { ...grpcWeb, gzipHeader: "grpc-encoding" },
    ],
    "gRPC by Connect-ES": [node.createGrpcTransport({ baseUrl: `http://${server.grpc}` }), {}],
  };
  try {
    for (const [name, story] of Object.entries(stories)) {
      await t.test(name, () => tellStory(server, ...story));
    }
    await t.test("gRPC by grpc-js", () => useGrpcJs(server));
  } finally {
    await server.stop();
  }
});
