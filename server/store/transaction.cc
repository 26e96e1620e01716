#include "server/store/transaction.h"

#include <utility>

namespace toponym::server {

SqlParameter Cell::AsParameter() const {
  if (type == Type::kInteger) return number;
  if (type == Type::kText) return std::string_view{bytes};
  if (type == Type::kBlob) return Blob{bytes};
  return Null{};
}

absl::StatusOr<Rows> Transaction::Query(const std::string& sql, const SqlParameters& parameters) {
  Rows rows;
  RETURN_IF_ERROR(ForEach(sql, parameters, [&](Row row) {
    rows.push_back(std::move(row));
    return absl::OkStatus();
  }));
  return rows;
}

absl::StatusOr<int64_t> Transaction::QueryNumber(const std::string& sql,
                                                 const SqlParameters& parameters) {
  ASSIGN_OR_RETURN(const Rows rows, Query(sql, parameters));
  return rows.empty() ? 0 : rows[0][0].number;
}

absl::Status Transaction::ForEach(const std::string& sql, const SqlParameters& parameters,
                                  RowSink sink) {
  return failure_.ok() ? Note(connection_.Run(sql, parameters, sink)) : failure_;
}

absl::Status Transaction::Execute(const std::string& sql, const SqlParameters& parameters) {
  return Query(sql, parameters).status();
}

absl::Status Transaction::ExecuteScript(const std::string& statements) {
  return failure_.ok() ? Note(connection_.RunScript(statements)) : failure_;
}

absl::Status Transaction::Note(const absl::Status& status) {
  failure_.Update(status);
  return failure_;
}

}  // namespace toponym::server
