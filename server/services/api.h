// The whole API as one table of methods, which every transport serves.
#ifndef TOPONYM_SERVER_SERVICES_API_H_
#define TOPONYM_SERVER_SERVICES_API_H_

#include "server/services/access_service.h"
#include "server/services/archive_service.h"
#include "server/services/family_service.h"
#include "server/services/impact_service.h"
#include "server/services/import_service.h"
#include "server/services/model_service.h"
#include "server/services/naming_service.h"
#include "server/services/revisions.h"
#include "server/services/tag_service.h"
#include "server/transport/method.h"

namespace toponym::server {

class Api {
 public:
  Api(Store& store, WorkerPool& workers);
  Api(const Api&) = delete;
  Api& operator=(const Api&) = delete;

  const Methods& methods() const { return methods_; }

  // Ends the streams that would otherwise go on for ever.
  void EndWatches() { impacts_.Stop(); }

 private:
  Revisions revisions_;
  ModelService models_;
  ImportService imports_;
  ArchiveService archives_;
  NamingService naming_;
  FamilyService families_;
  TagService tags_;
  ImpactService impacts_;
  AccessService access_;
  Methods methods_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_API_H_
