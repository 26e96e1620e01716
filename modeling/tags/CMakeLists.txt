target_sources(toponym_catalog PRIVATE
  checks.cc conflict.cc limits.cc misfit.cc placement.cc tag.cc units.cc)
