"""The common calls on one model."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from toponym.connection import Connection, parse
from toponym.v1 import edit_pb2, impact_pb2, model_pb2, naming_pb2, tag_pb2
from toponym.v1.entity_pb2 import Entity, EntitySelector, Resolution


class Model:
    """A model, at the `revision` that this object last read or made.

    Reads are of that revision, and an edit is ABORTED if someone else has made a newer one.
    """

    def __init__(self, connection: Connection, revision: model_pb2.Revision) -> None:
        self._call = connection.call
        self.id = revision.model_id
        self.revision = revision

    def pick(self, kind: Entity.Kind, at: Iterable[float], tolerance: float = 0) -> Entity:
        """The entity nearest to a point, within 0.001 mm unless a tolerance is given."""
        selector = EntitySelector(kind=kind, at=at, tolerance=tolerance)
        request = naming_pb2.EntityToNameRequest(entities=[selector], **self._key())
        return self._call(request, naming_pb2.EntityToNameResponse).entities[0]

    def resolve(self, name: str) -> Resolution:
        """What a name stands for now."""
        request = naming_pb2.NameToEntityRequest(names=[name], **self._key())
        return self._call(request, naming_pb2.NameToEntityResponse).resolutions[0]

    def entities(self) -> Iterator[Entity]:
        """Solids, faces, edges and vertices, in order of id."""
        request = model_pb2.ListEntitiesRequest(page_size=1000, **self._key())
        while True:
            page = self._call(request, model_pb2.ListEntitiesResponse)
            yield from page.entities
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def export(self, format: str) -> bytes:
        """The part as a "STEP", "STL" or "GLTF" file."""
        request = model_pb2.ExportRequest(format=format, **self._key())
        return self._call(request, model_pb2.ExportResponse).content

    def set(self, /, **parameters: float | str) -> model_pb2.Revision:
        """Gives parameters new numbers or expressions."""
        return self.edit(*({"set": {"parameter": name, "value": value}}
                           for name, value in parameters.items()))

    def edit(self, *edits: edit_pb2.Edit | Mapping[str, Any],
             files: Mapping[str, bytes] | None = None) -> model_pb2.Revision:
        """Applies edits, and adds or replaces files, all or none."""
        request = edit_pb2.EditRequest(
            model_id=self.id, base_revision=self.revision.number, files=files,
            edits=[parse(edit_pb2.Edit, edit) for edit in edits])
        self.revision = self._call(request, edit_pb2.EditResponse).revision
        return self.revision

    def revert(self, revision: int) -> model_pb2.Revision:
        """Undoes edits, by making an earlier revision the newest again."""
        request = edit_pb2.RevertRequest(
            model_id=self.id, base_revision=self.revision.number, revision=revision)
        self.revision = self._call(request, edit_pb2.RevertResponse).revision
        return self.revision

    def tag(self, *tags: tag_pb2.Tag | Mapping[str, Any]) -> list[tag_pb2.Tag]:
        """Stores new tags, all or none."""
        request = tag_pb2.CreateTagsRequest(
            tags=[parse(tag_pb2.Tag, tag) for tag in tags], **self._key())
        return list(self._call(request, tag_pb2.CreateTagsResponse).tags)

    def impact(self, from_revision: int = 0) -> impact_pb2.ImpactReport:
        """What became of each tag since a revision: the one before, unless it is given."""
        request = impact_pb2.ImpactRequest(from_revision=from_revision, **self._key())
        return self._call(request, impact_pb2.ImpactResponse).report

    def _key(self) -> dict[str, Any]:
        return {"model_id": self.id, "revision": self.revision.number}
