// Builds a part feature by feature with OpenCASCADE alone, from the lines on standard input that
// parts.py writes. Prints the seconds, without those for picking edges, and the volume.
#include <array>
#include <chrono>
#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

#include "kernel_adapter/bare/bare_solid.h"

namespace toponym {
namespace {

using Clock = std::chrono::steady_clock;

bool Perform(const std::string& verb, std::istream& words, kernel::BareSolid& solid) {
  if (std::string path; verb == "read" && std::getline(words >> std::ws, path)) {
    solid.ReadStep(path);
    return true;
  }
  std::array<double, 8> n{};
  for (double& number : n) words >> number;
  const naming::Vec3 first{n[0], n[1], n[2]}, second{n[3], n[4], n[5]};
  if (verb == "box") {
    solid.Box(first, second);
  } else if (verb == "tube") {
    solid.Tube(first, second, n[6], n[7]);
  } else if (verb == "add") {
    solid.Add();
  } else if (verb == "cut") {
    solid.Cut();
  } else if (verb == "pick") {
    solid.Pick(first);
  } else if (verb == "fillet") {
    solid.Fillet(n[0]);
  } else if (verb == "chamfer") {
    solid.Chamfer(n[0]);
  } else {
    return false;
  }
  return true;
}

// An empty line ends a part. The first can so be one that warms the kernel up.
int Main() {
  while (std::cin.peek() != EOF) {
    kernel::BareSolid solid;
    std::chrono::duration<double> spent{};
    for (std::string line; std::getline(std::cin, line) && !line.empty();) {
      std::istringstream words(line);
      std::string verb;
      words >> verb;
      const Clock::time_point start = Clock::now();
      if (!Perform(verb, words, solid)) {
        std::cerr << "plain: cannot read \"" << line << "\"\n";
        return EXIT_FAILURE;
      }
      if (verb != "pick") spent += Clock::now() - start;
    }
    std::cout << std::setprecision(12) << spent.count() << " " << solid.Volume() << std::endl;
  }
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace toponym

int main() { return toponym::Main(); }
