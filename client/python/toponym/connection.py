"""Every call of the API, over gRPC."""
from __future__ import annotations

from collections.abc import Generator, Mapping
from typing import Any, TypeVar

import grpc
from google.protobuf import json_format
from google.protobuf.descriptor_pb2 import FileDescriptorProto
from google.protobuf.message import Message

from toponym.v1 import services_pb2

M = TypeVar("M", bound=Message)

_FILE = FileDescriptorProto.FromString(services_pb2.DESCRIPTOR.serialized_pb)
# By the type of their request.
_METHODS = {method.input_type: (f"/{_FILE.package}.{service.name}/{method.name}", method)
            for service in _FILE.service for method in service.method}


class Error(Exception):
    """A call that failed. `code` is gRPC's, such as "NOT_FOUND"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def parse(kind: type[M], value: M | Mapping[str, Any]) -> M:
    """A message, from itself or from its JSON."""
    if isinstance(value, Message):
        return value
    try:
        return json_format.ParseDict(dict(value), kind())
    except json_format.ParseError as error:
        raise Error("INVALID_ARGUMENT", str(error)) from None


def _path(request: Message, response: type[Message], streams: bool) -> str:
    path, method = _METHODS.get(f".{request.DESCRIPTOR.full_name}", ("", None))
    if method is None or method.output_type != f".{response.DESCRIPTOR.full_name}":
        raise TypeError(f"no call takes a {type(request).__name__} and gives a {response.__name__}")
    if method.server_streaming != streams:
        raise TypeError(f"{method.name} is made with `{'call' if streams else 'stream'}`")
    return path


class Connection:
    """A channel to a server. Thread-safe."""

    def __init__(self, address: str = "127.0.0.1:50051", *, token: str | None = None,
                 timeout: float | None = None,
                 credentials: grpc.ChannelCredentials | None = None) -> None:
        """`timeout` is in seconds, for each call but streams. `credentials` are for TLS."""
        # Exports and meshes are often larger than gRPC's own limit.
        options = [("grpc.max_receive_message_length", -1)]
        self._channel = (grpc.secure_channel(address, credentials, options) if credentials
                         else grpc.insecure_channel(address, options))
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._timeout = timeout

    def call(self, request: Message, response: type[M]) -> M:
        """Makes the call that takes this request and gives that kind of response."""
        send = self._channel.unary_unary(_path(request, response, streams=False))
        try:
            answer = send(request.SerializeToString(), self._timeout, self._metadata)
        except grpc.RpcError as error:
            raise Error(error.code().name, error.details()) from None
        return response.FromString(answer)

    def stream(self, request: Message, response: type[M]) -> Generator[M, None, None]:
        """The same for a call that streams. Closing the generator cancels it."""
        send = self._channel.unary_stream(_path(request, response, streams=True))
        answers = send(request.SerializeToString(), metadata=self._metadata)
        try:
            for answer in answers:
                yield response.FromString(answer)
        except grpc.RpcError as error:
            raise Error(error.code().name, error.details()) from None
        finally:
            answers.cancel()

    def close(self) -> None:
        self._channel.close()
