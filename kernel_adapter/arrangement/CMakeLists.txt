target_sources(toponym_kernel PRIVATE
  clusters.cc contact.cc decomposition.cc figure.cc locus.cc pieces.cc places.cc traits.cc)
