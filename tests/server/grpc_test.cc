#include <fstream>

#include <google/protobuf/wrappers.pb.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/impl/client_unary_call.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/support/sync_stream.h>

#include "server/transport/grpc_server.h"
#include "tests/server/echo.h"
#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using google::protobuf::Int32Value;
using google::protobuf::StringValue;
using grpc::internal::RpcMethod;

// Debian has no stubs for health and reflection, so calls go by path, in messages that are the same
// on the wire.
class GrpcTest : public testing::Test {
 protected:
  template <typename Response, typename Request>
  absl::StatusOr<Response> Call(const char* path, const Request& request) {
    grpc::ClientContext context;
    Response response;
    const grpc::Status status = grpc::internal::BlockingUnaryCall(
        Channel().get(), RpcMethod(path, RpcMethod::NORMAL_RPC), &context, request, &response);
    if (status.ok()) return response;
    return absl::Status(static_cast<absl::StatusCode>(status.error_code()), status.error_message());
  }

  absl::StatusOr<v1::Model> Echo(const std::string& id, absl::StatusCode code = kOk) {
    v1::Model model;
    model.set_id(id);
    model.set_newest_revision(static_cast<int>(code));
    return Call<v1::Model>(kEchoPath, model);
  }

  // The bytes of the answer to a reflection request with one field.
  std::string Reflect(int field, const std::string& value) {
    StringValue message;
    StringValue::GetReflection()->MutableUnknownFields(&message)->AddLengthDelimited(field, value);
    const RpcMethod method("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
                           RpcMethod::BIDI_STREAMING);
    const auto channel = Channel();
    grpc::ClientContext context;
    const std::unique_ptr<grpc::ClientReaderWriter<StringValue, StringValue>> stream(
        grpc::internal::ClientReaderWriterFactory<StringValue, StringValue>::Create(
            channel.get(), method, &context));
    EXPECT_TRUE(stream->Write(message) && stream->WritesDone() && stream->Read(&message));
    EXPECT_TRUE(stream->Finish().ok());
    return message.SerializeAsString();
  }

  std::shared_ptr<grpc::Channel> Channel() {
    grpc::ChannelArguments arguments;
    arguments.SetMaxReceiveMessageSize(-1);
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    return grpc::CreateCustomChannel(server_->address(), grpc::InsecureChannelCredentials(),
                                     arguments);
  }

  const TemporaryFolder folder_;
  const Methods methods_ = EchoMethods();
  std::unique_ptr<GrpcServer> server_ =
      Must(GrpcServer::OnPort(Must(Endpoint::Resolve("127.0.0.1:0")), methods_));
};

TEST_F(GrpcTest, CarriesEmptyAndLargeMessages) {
  EXPECT_EQ(Must(Echo("")).id(), "");
  EXPECT_EQ(Must(Echo(std::string(10 << 20, 'x'))).id().size(), 10 << 20);
}

TEST_F(GrpcTest, AnErrorKeepsItsCodeHoweverLongItsMessage) {
  std::string message;
  for (int i = 0; i < 10'000; ++i) message += "穴";
  EXPECT_TRUE(Fails(Echo(message, kInvalidArgument), kInvalidArgument, "穴穴..."));
  EXPECT_TRUE(Fails(Echo("no \"m\"", kNotFound), kNotFound, "no \"m\""));
}

TEST_F(GrpcTest, ReportsHealthOfTheServerAndOfEachService) {
  constexpr int kServing = 1;
  for (const char* service : {"", "test.Service"}) {
    StringValue request;
    request.set_value(service);
    EXPECT_EQ(Must(Call<Int32Value>("/grpc.health.v1.Health/Check", request)).value(), kServing);
  }
}

TEST_F(GrpcTest, ListsAndDescribesServices) {
  constexpr int kFileContainingSymbol = 4;
  constexpr int kListServices = 7;
  EXPECT_NE(Reflect(kListServices, "*").find("test.Service"), std::string::npos);
  EXPECT_NE(Reflect(kFileContainingSymbol, "toponym.v1.NamingService").find("NameToEntity"),
            std::string::npos);
}

TEST_F(GrpcTest, SharesNoPort) {
  EXPECT_TRUE(Fails(GrpcServer::OnPort(Must(Endpoint::Resolve(server_->address())), methods_),
                    kUnavailable, "already in use"));
}

TEST_F(GrpcTest, ServesAUnixSocketAndDisplacesNothing) {
  server_ = Must(GrpcServer::OnUnixSocket(folder_ / "socket", methods_));
  std::ofstream(folder_ / "notes") << "kept";
  const auto refused = [&](const std::string& name, const std::string& cause) {
    return Fails(GrpcServer::OnUnixSocket(folder_ / name, methods_), kInvalidArgument, cause);
  };
  EXPECT_TRUE(refused("socket", "another program listens"));
  EXPECT_TRUE(refused("notes", "no socket"));
  EXPECT_TRUE(refused("absent/socket", "folder does not exist"));
  EXPECT_TRUE(refused(std::string(120, 'x'), "1 to 107 bytes"));
  EXPECT_EQ(Must(Echo("a")).id(), "a");
}

}  // namespace
}  // namespace toponym::server
