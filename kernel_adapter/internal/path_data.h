// What a path is made of.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_PATH_DATA_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_PATH_DATA_H_

#include "kernel_adapter/internal/trace.h"
#include "kernel_adapter/path.h"

namespace toponym::kernel {

struct Path::Data {
  // Each starts exactly where the one before ends. Their ids are written as in names.
  Strands legs;
  bool closed = false;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_PATH_DATA_H_
