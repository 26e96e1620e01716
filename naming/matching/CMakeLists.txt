target_sources(toponym_naming PRIVATE
  assignment.cc describe.cc descriptor.cc likeness.cc marks.cc matcher.cc motions.cc pieces.cc
  refinement.cc)
