target_sources(toponym_modeling PRIVATE
  arrival.cc carriers.cc descriptions.cc fresh_ids.cc identities.cc landmarks.cc revision.cc
  step_export.cc)
target_link_libraries(toponym_modeling PRIVATE toponym_pmi)
