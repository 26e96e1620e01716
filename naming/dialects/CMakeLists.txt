find_package(pugixml REQUIRED)

toponym_library(toponym_dialects
  basic_names.cc capoyleas.cc capoyleas_expression.cc catia.cc context_graph.cc dialect.cc gao.cc
  gao_topology.cc kaist.cc kaist_name.cc kaist_part21.cc kaist_schema.cc kaist_xml.cc matching.cc
  part.cc pick.cc term.cc
  PUBLIC toponym_naming
  PRIVATE absl::str_format absl::strings pugixml::pugixml)
