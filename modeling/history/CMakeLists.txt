target_sources(toponym_catalog PRIVATE diff.cc)
target_sources(toponym_modeling PRIVATE chronicle.cc lineage.cc succession.cc)
