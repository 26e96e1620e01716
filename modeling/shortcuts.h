// The ways to build a part faster than feature by feature on the whole solid. None changes the
// answer; docs/performance.md says why.
#ifndef TOPONYM_MODELING_SHORTCUTS_H_
#define TOPONYM_MODELING_SHORTCUTS_H_

namespace toponym::modeling {

class MemoCache;

struct Shortcuts {
  // A feature works on the mainland and the islands near it.
  bool islands = false;
  // Unless null, a feature that would do what it has done before is not built again.
  MemoCache* memos = nullptr;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SHORTCUTS_H_
