// A ZIP archive from a stranger. It is read in memory, and no entry's name is ever used as a path.
#ifndef TOPONYM_EXCHANGE_FREECAD_ARCHIVE_H_
#define TOPONYM_EXCHANGE_FREECAD_ARCHIVE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

struct zip;

namespace toponym::freecad {

inline constexpr std::int64_t kMostEntries = 50'000;
// Unpacked.
inline constexpr std::uint64_t kMostEntryBytes = 128 << 20;
inline constexpr std::uint64_t kMostArchiveBytes = 1024 << 20;

class Archive {
 public:
  // Refers to `bytes`, which must outlive it. An archive past the limits is refused by its
  // directory, before anything is unpacked.
  static absl::StatusOr<Archive> Open(std::string_view bytes);

  bool Has(const std::string& name) const;

  // Never unpacks more than the directory has announced.
  absl::StatusOr<std::string> Read(const std::string& name) const;

 private:
  explicit Archive(zip* opened);

  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_ARCHIVE_H_
