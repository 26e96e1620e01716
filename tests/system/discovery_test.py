"""Health and reflection, as stock tools use them."""
import http.client

import grpc
from google.protobuf import descriptor_pb2

import harness
from stock_grpc import connect, health, health_grpc, reflection, reflection_grpc

SERVICES = ["toponym.v1.ModelService", "toponym.v1.NamingService", "toponym.v1.FamilyService"]


class DiscoveryTest(harness.SystemTest):
    def setUp(self):
        super().setUp()
        self.server = self.start_server()
        self.channel = connect(self, self.server)

    def check_health(self, service):
        request = health.HealthCheckRequest(service=service)
        return health_grpc.HealthStub(self.channel).Check(request).status

    def reflect(self, **question):
        stub = reflection_grpc.ServerReflectionStub(self.channel)
        [answer] = stub.ServerReflectionInfo(iter([reflection.ServerReflectionRequest(**question)]))
        return answer

    def test_health_over_grpc(self):
        for service in ["", *SERVICES]:
            self.assertEqual(self.check_health(service), health.HealthCheckResponse.SERVING)
        with self.assertRaises(grpc.RpcError) as refusal:
            self.check_health("toponym.v1.Nothing")
        self.assertEqual(refusal.exception.code(), grpc.StatusCode.NOT_FOUND)

    def test_health_over_one_http_connection(self):
        connection = http.client.HTTPConnection(self.server.http)
        self.addCleanup(connection.close)
        for _ in range(2):
            connection.request("GET", "/healthz")
            response = connection.getresponse()
            response.read()
            self.assertEqual((response.status, response.will_close), (200, False))

    def test_reflection_lists_the_services(self):
        listed = self.reflect(list_services="").list_services_response.service
        self.assertLessEqual(set(SERVICES), {service.name for service in listed})

    def test_reflection_describes_the_calls(self):
        files = self.reflect(file_containing_symbol=SERVICES[1]).file_descriptor_response
        file = descriptor_pb2.FileDescriptorProto.FromString(files.file_descriptor_proto[0])
        methods = {method.name for service in file.service for method in service.method}
        self.assertLessEqual({"Regenerate", "EntityToName", "NameToEntity", "Classify"}, methods)
