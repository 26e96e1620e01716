// The messages of the API are in "@toponym/client/v1/FILE", for each FILE.proto.
export { Code, ConnectError } from "@connectrpc/connect";
export { Client, type ClientOptions, type Recipe } from "./client.js";
export { Entity_Kind as Kind, Resolution_Status as Status } from "./gen/toponym/v1/entity_pb.js";
export { MeshCache } from "./mesh_cache.js";
export { Model, type Base, type Files } from "./model.js";
