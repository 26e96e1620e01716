"""A client for a Toponym server. The messages of each FILE.proto are in `toponym.v1.FILE_pb2`."""
from toponym.client import Client
from toponym.connection import Error
from toponym.model import Model
from toponym.v1.entity_pb2 import Entity, Resolution

__all__ = ["Client", "Entity", "Error", "Model", "Resolution"]
