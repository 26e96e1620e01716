// A server with a token, and the API's descriptions as buf reads them.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function describe(source) {
  const image = execFileSync(pathOf("node_modules/.bin/buf"), [
    "build",
    pathOf(source),
    "--exclude-source-info",
    "--output=-",
  ]);
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, image));
}

export const api = describe("../../proto");
export const details = describe("details.proto");
export const roundSlot = JSON.parse(readFileSync(pathOf("../../examples/round_slot.json")));

export async function startServer() {
  const folder = mkdtempSync(join(tmpdir(), "toponym-"));
  const secret = randomBytes(32).toString("hex");
  writeFileSync(join(folder, "secret"), secret);
  const flags = ["--http=127.0.0.1:0", "--grpc=127.0.0.1:0", "--log-level=warning"];
  const child = spawn(
    join(process.env.TOPONYM_BIN ?? pathOf("../../build/bin"), "toponymd"),
    [...flags, "--data", folder, "--admin-token-file", join(folder, "secret")],
    { stdio: ["ignore", "pipe", "inherit"] },
  );
  const stop = async () => {
    child.kill();
    await once(child, "exit");
    rmSync(folder, { recursive: true });
  };
  for await (const line of createInterface(child.stdout)) {
    const [, http, grpc] = /http=(\S+) grpc=(\S+)/.exec(line);
    return { http, grpc, authorization: `Bearer ${secret}`, stop };
  }
  throw new Error("toponymd did not start");
}
