// Times NameToEntity against a health check, over one gRPC connection, on a model that exists.
//
//   build/bin/lookup_benchmark ADDRESS MODEL
//
// Prints the median microseconds of a health check, of one name and of 1,000 names, and those of
// the first 1,000. Each time runs from the call to its decoded response.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include <google/protobuf/arena.h>
#include <google/protobuf/empty.pb.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/impl/client_unary_call.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/impl/rpc_method.h>

#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"

namespace toponym {
namespace {

using Clock = std::chrono::steady_clock;
using google::protobuf::Arena;
using google::protobuf::MessageLite;

constexpr int kRounds = 100, kCallsInARound = 20, kBatch = 1000;

// Ends the program if the call fails.
void Call(grpc::Channel& channel, const char* path, const MessageLite& request,
          MessageLite& response) {
  grpc::ClientContext context;
  const grpc::internal::RpcMethod method(path, grpc::internal::RpcMethod::NORMAL_RPC);
  const grpc::Status status =
      grpc::internal::BlockingUnaryCall(&channel, method, &context, request, &response);
  if (status.ok()) return;
  std::cerr << path << ": " << status.error_message() << "\n";
  std::quick_exit(EXIT_FAILURE);
}

template <typename Response>
double Microseconds(grpc::Channel& channel, const char* path, const MessageLite& request) {
  Arena arena;
  const Clock::time_point start = Clock::now();
  Call(channel, path, request, *Arena::CreateMessage<Response>(&arena));
  return std::chrono::duration<double, std::micro>(Clock::now() - start).count();
}

double Median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

void Run(const std::string& address, const std::string& model) {
  const auto channel = grpc::CreateChannel(address, grpc::InsecureChannelCredentials());
  v1::ListEntitiesRequest listing;
  listing.set_model_id(model);
  listing.set_page_size(10'000);
  v1::ListEntitiesResponse part;
  Call(*channel, "/toponym.v1.ModelService/ListEntities", listing, part);

  std::minstd_rand dice(part.entities_size());
  const auto resolve = [&](int count) {
    v1::NameToEntityRequest request;
    request.set_model_id(model);
    while (request.names_size() < count) {
      request.add_names(part.entities(static_cast<int>(dice() % part.entities_size())).name());
    }
    return Microseconds<v1::NameToEntityResponse>(
        *channel, "/toponym.v1.NamingService/NameToEntity", request);
  };
  std::vector<double> health, one, many;
  const google::protobuf::Empty nothing;
  for (int round = 0; round < kRounds; ++round) {
    for (int call = 0; call < kCallsInARound; ++call) {
      health.push_back(
          Microseconds<google::protobuf::Empty>(*channel, "/grpc.health.v1.Health/Check", nothing));
      one.push_back(resolve(1));
    }
    many.push_back(resolve(kBatch));
  }
  std::cout << Median(health) << " " << Median(one) << " " << Median(many) << " " << many.front()
            << "\n";
}

}  // namespace
}  // namespace toponym

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: lookup_benchmark ADDRESS MODEL\n";
    return EXIT_FAILURE;
  }
  toponym::Run(argv[1], argv[2]);
  return EXIT_SUCCESS;
}
