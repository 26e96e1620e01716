// mimalloc serves the kernel's many small blocks faster than the C library does. But it aborts when
// `new` fails, and the kernel reports a failed `malloc` as bad geometry. So both go to the
// program's new-handler first.
#include <mimalloc.h>

#include <cerrno>
#include <new>

namespace {

void OnError(int error, void*) {
  const std::new_handler handler = std::get_new_handler();
  if (error == ENOMEM && handler != nullptr) handler();
}

[[gnu::constructor]] void Register() { mi_register_error(OnError, nullptr); }

}  // namespace
