target_sources(toponym_naming PRIVATE
  complex.cc compression.cc family.cc incidence.cc independent.cc ingredient.cc nesting.cc ordering.cc
  outline.cc refinement.cc resolution.cc syntax.cc)
