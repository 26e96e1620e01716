// Compares two revisions, of one model or of two, by what the names of the one stand for in the
// other. It needs no kernel, and is part of `toponym_catalog`.
//
//   v1::DiffResponse response = Diff(from, to, request.include_kept());
//
// Every entity of `before` is in exactly one difference, and every entity of `after` in at least
// one.
#ifndef TOPONYM_MODELING_HISTORY_DIFF_H_
#define TOPONYM_MODELING_HISTORY_DIFF_H_

#include "modeling/catalog.h"
#include "toponym/v1/history.pb.h"

namespace toponym::modeling {

// Leaves the numbers of the revisions to the caller.
v1::DiffResponse Diff(const Catalog& before, const Catalog& after, bool include_kept);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_HISTORY_DIFF_H_
