find_package(PNG REQUIRED)

toponym_library(toponym_report balloons.cc csv.cc html.cc picture.cc
  PUBLIC toponym_catalog
  PRIVATE absl::str_format absl::strings PNG::PNG)
