"""Where a program starts: sessions, and the models in them."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from toponym.connection import Connection, parse
from toponym.model import Model
from toponym.v1 import model_pb2 as api
from toponym.v1.document_pb2 import Document


class Client(Connection):
    """A Toponym server. Close it, or use it in a `with` statement."""

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def create_session(self) -> str:
        """Opens a session. It keeps its models until it is deleted."""
        return self.call(api.CreateSessionRequest(), api.CreateSessionResponse).session.id

    def create_model(self, session_id: str, document: Document | Mapping[str, Any],
                     files: Mapping[str, bytes] | None = None) -> Model:
        """Builds a document, with the files that it imports."""
        request = api.CreateModelRequest(
            session_id=session_id, document=parse(Document, document), files=files)
        return Model(self, self.call(request, api.CreateModelResponse).revision)

    def open_model(self, model_id: str, revision: int = 0) -> Model:
        """A model that the server has, at its newest revision unless one is given."""
        request = api.GetRevisionRequest(model_id=model_id, revision=revision)
        return Model(self, self.call(request, api.GetRevisionResponse).revision)
