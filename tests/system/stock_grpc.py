"""The API through Python's stock gRPC, with stubs that protoc makes from the .proto files."""
import contextlib
import importlib
import shutil
import subprocess
import sys
import tempfile

import grpc
from google.protobuf import json_format, symbol_database

from harness import PATIENCE, ROOT, CallError

# From Debian's grpc-proto. They are compiled without their folders, as "grpc" is a module already.
STANDARD = "/usr/share/grpc-proto/grpc"


def generate_and_import(*modules):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            ["protoc", f"-I{ROOT}/proto", f"-I{STANDARD}/health/v1",
             f"-I{STANDARD}/reflection/v1alpha", f"--python_out={folder}", f"--grpc_out={folder}",
             f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}", "health.proto",
             "reflection.proto", *(ROOT / "proto/toponym/v1").glob("*.proto")], check=True)
        sys.path.insert(0, folder)
        return [importlib.import_module(module) for module in modules]


services, health, health_grpc, reflection, reflection_grpc = generate_and_import(
    "toponym.v1.services_pb2_grpc", "health_pb2", "health_pb2_grpc", "reflection_pb2",
    "reflection_pb2_grpc")


def connect(test, server):
    return test.enterContext(grpc.insecure_channel(server.grpc, [("grpc.enable_http_proxy", 0)]))


@contextlib.contextmanager
def as_call_error():
    try:
        yield
    except grpc.RpcError as error:
        raise CallError(error.code().name.lower(), error.details()) from None


class GrpcApi:
    """Takes and gives messages as dictionaries, in the spelling of their JSON."""

    def __init__(self, test, server, token=None):
        self._channel = connect(test, server)
        self._metadata = [("authorization", f"Bearer {token}")] if token else []

    def _call(self, path, fields):
        service, method = path.split("/")
        stub = getattr(services, f"{service}Stub")(self._channel)
        request = symbol_database.Default().GetSymbol(f"toponym.v1.{method}Request")()
        json_format.ParseDict(fields, request)
        return getattr(stub, method)(request, timeout=PATIENCE, metadata=self._metadata)

    def stream(self, path, **fields):
        """Closing the generator cancels the call."""
        responses = self._call(path, fields)
        with as_call_error(), contextlib.ExitStack() as stack:
            stack.callback(responses.cancel)
            yield from map(json_format.MessageToDict, responses)

    def __call__(self, path, **fields):
        with as_call_error():
            return json_format.MessageToDict(self._call(path, fields))
