target_sources(toponym_catalog PRIVATE
  change.cc checks.cc conflict.cc filter.cc impact.cc limits.cc measurement.cc misfit.cc
  placement.cc provenance.cc tag.cc units.cc)
target_sources(toponym_modeling PRIVATE gauging.cc)
