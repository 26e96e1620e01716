toponym_test(json_test json_test.cc PRIVATE toponym_json toponym_proto)

toponym_test(client_test client_test.cc PRIVATE toponym_client)
