target_sources(toponym_catalog PRIVATE arrangement_directory.cc transcript.cc)
target_sources(toponym_modeling PRIVATE
  arranged.cc checks.cc jobs.cc labels.cc numbers.cc)
