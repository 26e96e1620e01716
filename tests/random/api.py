"""The few calls that the trials need, as Connect JSON."""
from __future__ import annotations

import http.client
import json
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from shape import Entity, Json, Shape


class Refused(Exception):
    """The server found the request wrong, as when a pick meets nothing."""


class ServerFault(Exception):
    """Any other failure of a call."""


@dataclass
class Revision:
    model: str
    number: int
    document: Json
    statuses: dict[str, str]
    shape: Shape
    names: dict[int, str]

    @property
    def failed(self) -> set[str]:
        return {id for id, status in self.statuses.items() if status == "FAILED"}


class Session:
    def __init__(self, url: str) -> None:
        self._connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=600)

    def __enter__(self) -> Session:
        self._id = self._call("ModelService/CreateSession")["session"]["id"]
        return self

    def __exit__(self, *_: object) -> None:
        self._connection.close()  # An interrupted call may have left it unusable.
        self._call("ModelService/DeleteSession", sessionId=self._id)
        self._connection.close()

    def create(self, document: Json) -> Revision:
        return self._read(self._call("ModelService/CreateModel", sessionId=self._id,
                                     document=document)["revision"])

    def edit(self, model: str, **changes: Any) -> Revision:
        return self._read(
            self._call("ModelService/Regenerate", modelId=model, **changes)["revision"])

    def resolve(self, revision: Revision, names: list[str]) -> list[Json]:
        reply = self._call("NamingService/NameToEntity", modelId=revision.model,
                           revision=revision.number, names=names)
        return list(reply.get("resolutions", []))

    def _read(self, revision: Json) -> Revision:
        model, number = revision["modelId"], revision["number"]
        entities = self._call("ModelService/ListEntities", modelId=model, revision=number,
                              pageSize=10000).get("entities", [])
        return Revision(model, number, revision["document"],
                        {f["id"]: f["status"] for f in revision.get("features", [])},
                        Shape(map(Entity.parse, entities)), {e["id"]: e["name"] for e in entities})

    def _call(self, method: str, **request: Any) -> Json:
        try:
            self._connection.request("POST", f"/toponym.v1.{method}", json.dumps(request).encode(),
                                     {"Content-Type": "application/json"})
            response = self._connection.getresponse()
            body = response.read()
        except (OSError, http.client.HTTPException) as error:
            self._connection.close()
            raise ServerFault(f"{method}: {error}") from error
        if response.status != 200:
            failure = Refused if response.status == 400 else ServerFault
            raise failure(f"{method}: {body.decode(errors='replace')}")
        return dict(json.loads(body))
